# Every part of the chart switched on, with values that need quoting.
image: { repository: images.example.org/oilslick, tag: "1.10", pullSecrets: [{ name: pull }] }
secret:
  create: true
  database: 'Host=db;Password="a: b#{c}"'
  store: https://account.blob.core.windows.net/oilslick
  token: "12345678901234567890"
  readToken: read-12345678901234567890
  extra: { CDSE_USERNAME: me@example.org }
access:
  oidcAuthority: https://id.example.org
  oidcAudience: oilslick
  allowHosts: ["*.example.org", copernicus]
  allowPaths: [/incoming]
  trustedProxies: [10.0.0.0/8]
siloTlsSecret: silo-tls
drainSeconds: 300
otlpEndpoint: http://collector:4317
extraEnv: [{ name: OILSLICK_METHOD, value: morphology }]
extraVolumes: [{ name: incoming, persistentVolumeClaim: { claimName: incoming } }]
extraVolumeMounts: [{ name: incoming, mountPath: /incoming, readOnly: true }]
autoscaling: { enabled: true, backlogPerSilo: 50 }
ingress: { enabled: true, className: public, host: oilslick.example.org, tlsSecret: web-tls, annotations: { example.org/size: "0" } }
networkPolicy:
  httpFrom: [{ namespaceSelector: { matchLabels: { kubernetes.io/metadata.name: ingress } } }]
serviceMonitor: { enabled: true, labels: { release: monitoring } }
serviceAccountAnnotations: { azure.workload.identity/client-id: "7" }
podLabels: { azure.workload.identity/use: "true" }
podAnnotations: { example.org/team: sea }
nodeSelector: { pool: compute }
tolerations: [{ key: spot, operator: Exists }]
affinity:
  nodeAffinity:
    requiredDuringSchedulingIgnoredDuringExecution:
      nodeSelectorTerms: [{ matchExpressions: [{ key: zone, operator: Exists }] }]
