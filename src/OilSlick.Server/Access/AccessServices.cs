using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OilSlick.Domain;

namespace OilSlick.Server;

internal static class AccessServices
{
    /// <exception cref="InputException">The server must not listen where it is asked to.</exception>
    public static void AddAccess(this WebApplicationBuilder builder, ServerOptions options)
    {
        var access = options.Access;
        if (options.Urls.FirstOrDefault(url => access.Objection(url) is not null) is { } refused)
        {
            throw new InputException(refused.AbsoluteUri, access.Objection(refused)!);
        }

        if (access.Certificates.Count > 0)
        {
            builder.WebHost.UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel => kestrel.ConfigureHttpsDefaults(https =>
                (https.ServerCertificate, https.ServerCertificateChain) = (access.Certificates[0], access.Certificates)));
        }

        if (access.Oidc is { } issuer)
        {
            OidcTokens.AddTo(builder.Services, issuer);
        }

        // It would log each request's query, where a client may have put a token or a signed URL.
        builder.Logging.AddFilter("Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.Warning);
        builder.Services.AddSingleton(access).AddSingleton<Gate>().AddSingleton<AllowedPaths>().AddSingleton<IEndpoints, SignIn>();
    }

    /// <summary>What comes before all else: who sent the request, and from which site.</summary>
    public static IApplicationBuilder UseSenderChecks(this IApplicationBuilder app, AccessOptions access)
    {
        // With no list at all, the middleware would believe anybody.
        if (access.TrustedProxies.Count > 0)
        {
            var forwarding = new ForwardedHeadersOptions
            {
                ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost,
            };
            forwarding.KnownProxies.Clear();
            forwarding.KnownIPNetworks.Clear();
            access.TrustedProxies.ToList().ForEach(forwarding.KnownIPNetworks.Add);
            app.UseForwardedHeaders(forwarding);
        }

        return (access.IsOpen ? app.Use(LocalAccess.RequireLocalHostAsync) : app).Use(LocalAccess.RefuseOtherSitesAsync);
    }

    /// <summary>It follows routing. Only the files of the page and the reference, which anyone can install, are served before it.</summary>
    public static void UseGate(this IApplicationBuilder app, AccessOptions access)
    {
        // Left out, the host would put it ahead of the rate limit.
        if (access.Oidc is not null)
        {
            app.UseAuthentication();
        }

        app.Use(app.ApplicationServices.GetRequiredService<Gate>().GuardAsync);
    }
}
