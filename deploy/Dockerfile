# From the top of a checkout: docker build --file deploy/Dockerfile --tag oilslick:0.1.0 .
FROM ubuntu:24.04 AS build
ENV DEBIAN_FRONTEND=noninteractive DOTNET_CLI_TELEMETRY_OPTOUT=1
RUN apt-get update \
    && apt-get install --yes --no-install-recommends ca-certificates dotnet-sdk-10.0 \
    && rm -rf /var/lib/apt/lists/*
WORKDIR /source
COPY . .
RUN dotnet publish src/OilSlick.Cli --output /app --runtime "linux-$(dpkg --print-architecture | sed s/amd64/x64/)" \
    --no-self-contained --nologo -p:PublishReadyToRun=true -p:RunAnalyzers=false

FROM ubuntu:24.04
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
        aspnetcore-runtime-10.0 ca-certificates curl libgdal34t64 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --create-home --home-dir /data oilslick \
    && ln --symbolic /app/oilslick /usr/local/bin/oilslick
COPY --from=build /app /app
ENV DOTNET_ROOT=/usr/lib/dotnet DOTNET_EnableDiagnostics=0 ORT_DISABLE_TELEMETRY=1
# A number, so that Kubernetes can see that it is not root.
USER 10001:10001
WORKDIR /data
EXPOSE 5080 11111
ENTRYPOINT ["oilslick"]
CMD ["serve", "--urls", "http://0.0.0.0:5080"]
