image:
  # Build deploy/Dockerfile, and push it to where your cluster can pull it.
  repository: oilslick
  # Empty for the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# Unless autoscaling is on.
replicas: 3

# The Secret whose keys become the silos' environment: OILSLICK_DATABASE, OILSLICK_STORE, OILSLICK_TOKEN, OILSLICK_READ_TOKEN,
# and the feeds' credentials. Make it yourself, or set create and give its values.
secret:
  # Empty for the name of the release's other resources.
  name: ""
  create: false
  database: ""
  store: ""
  token: ""
  readToken: ""
  # Such as CDSE_USERNAME and CDSE_PASSWORD.
  extra: {}

access:
  oidcAuthority: ""
  oidcAudience: ""
  # Where feeds and posted URLs may lead: hosts, or planetary-computer, copernicus and earth-search.
  allowHosts: []
  # The folders that callers may name. Mount them with extraVolumes.
  allowPaths: []
  # The addresses of the ingress controller, such as 10.0.0.0/8, so that links keep their https.
  trustedProxies: []

# A Secret with tls.crt, tls.key and ca.crt, as cert-manager makes, for mutual TLS between silos.
siloTlsSecret: ""

# How long a stopping silo may go on with its scenes.
drainSeconds: 120
logFormat: json
# Such as http://otel-collector.monitoring:4317.
otlpEndpoint: ""

# Any other flag of `oilslick serve`, such as OILSLICK_METHOD, as in a container's env.
extraEnv: []
extraVolumes: []
extraVolumeMounts: []

# There is no CPU limit: a throttled silo misses its probes, and the others declare it dead. It computes on as many threads as it requests.
resources:
  requests:
    cpu: "2"
    memory: 3Gi
    ephemeral-storage: 20Gi
  limits:
    memory: 3Gi

# For downloads and staged images.
scratchSize: 20Gi

autoscaling:
  enabled: false
  minReplicas: 2
  maxReplicas: 12
  cpuPercent: 70
  # Above 0, also keep a silo for so many waiting scenes. An adapter must offer oilslick_backlog as an external metric.
  backlogPerSilo: 0

disruptionBudget:
  enabled: true

service:
  type: ClusterIP
  port: 80

ingress:
  enabled: false
  className: ""
  host: ""
  tlsSecret: ""
  # Uploads are large, and /events must not be buffered.
  annotations: {}

networkPolicy:
  enabled: true
  # Who may reach the HTTP port. Empty for anyone. Only silos ever reach the silo port.
  httpFrom: []
  # Where silos may connect, beside DNS and each other. This leaves out the link-local addresses of clouds' metadata services.
  egress:
    - to:
        - ipBlock: { cidr: 0.0.0.0/0, except: [169.254.0.0/16] }
        - namespaceSelector: {}

# For the Prometheus Operator. It scrapes with the Secret's OILSLICK_READ_TOKEN.
serviceMonitor:
  enabled: false
  labels: {}

# For Azure workload identity: azure.workload.identity/client-id here, and azure.workload.identity/use: "true" in podLabels.
serviceAccountAnnotations: {}
podLabels: {}
podAnnotations: {}
nodeSelector: {}
tolerations: []
affinity: {}
