{{- $access := .Values.access -}}
{{- $settings := dict
  "OILSLICK_URLS" "http://0.0.0.0:5080"
  "OILSLICK_SILO_PORT" "11111"
  "OILSLICK_DRAIN_SECONDS" (toString .Values.drainSeconds)
  "OILSLICK_LOG_FORMAT" .Values.logFormat
  "OILSLICK_OIDC_AUTHORITY" $access.oidcAuthority
  "OILSLICK_OIDC_AUDIENCE" $access.oidcAudience
  "OILSLICK_ALLOW_HOST" (join "," $access.allowHosts)
  "OILSLICK_ALLOW_PATH" (join "," $access.allowPaths)
  "OILSLICK_TRUSTED_PROXY" (join "," $access.trustedProxies)
  "OTEL_EXPORTER_OTLP_ENDPOINT" .Values.otlpEndpoint
  "HOME" "/tmp"
-}}
{{- if .Values.siloTlsSecret -}}
{{- $settings = merge $settings (dict
  "OILSLICK_SILO_CERTIFICATE" "/etc/oilslick/tls/tls.crt"
  "OILSLICK_SILO_KEY" "/etc/oilslick/tls/tls.key"
  "OILSLICK_SILO_CA" "/etc/oilslick/tls/ca.crt")
-}}
{{- end -}}
apiVersion: apps/v1
kind: Deployment
metadata: {{- include "oilslick.metadata" . | nindent 2 }}
spec:
  {{- if not .Values.autoscaling.enabled }}
  replicas: {{ .Values.replicas }}
  {{- end }}
  # One silo is replaced at a time, and membership settles before the next.
  strategy:
    type: RollingUpdate
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  minReadySeconds: 30
  progressDeadlineSeconds: 1200
  selector:
    matchLabels: {{- include "oilslick.selector" . | nindent 6 }}
  template:
    metadata:
      labels: {{- merge (include "oilslick.labels" . | fromYaml) .Values.podLabels | toYaml | nindent 8 }}
      annotations:
        checksum/secret: {{ include (print .Template.BasePath "/secret.yaml") . | sha256sum | quote }}
        {{- with .Values.podAnnotations }}{{ toYaml . | nindent 8 }}{{ end }}
    spec:
      serviceAccountName: {{ include "oilslick.name" . }}
      automountServiceAccountToken: false
      # A Service called oilslick would put variables of its own among the settings.
      enableServiceLinks: false
      terminationGracePeriodSeconds: {{ add .Values.drainSeconds 60 }}
      imagePullSecrets: {{ toJson .Values.image.pullSecrets }}
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: silo
          image: {{ printf "%s:%s" .Values.image.repository (.Values.image.tag | default .Chart.AppVersion) | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          args: [serve]
          ports:
            - { name: http, containerPort: 5080 }
            - { name: silo, containerPort: 11111 }
          envFrom:
            - secretRef: { name: {{ include "oilslick.secret" . | quote }} }
          env:
            - name: OILSLICK_SILO_ADDRESS
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
            # With no limit, .NET would size its threads and buffers for the whole node.
            - name: DOTNET_PROCESSOR_COUNT
              valueFrom:
                resourceFieldRef: { resource: requests.cpu, divisor: "1" }
            {{- range $name, $value := $settings }}
            {{- if $value }}
            - { name: {{ $name }}, value: {{ quote $value }} }
            {{- end }}
            {{- end }}
            {{- with .Values.extraEnv }}{{ toYaml . | nindent 12 }}{{ end }}
          # After all silos were killed, a new one must outwait the dead ones' entries before it can join.
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 120
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 20
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          # The Service goes on sending requests for a moment after a pod is told to stop.
          lifecycle:
            preStop:
              exec: { command: [sleep, "5"] }
          resources: {{- toYaml .Values.resources | nindent 12 }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: scratch, mountPath: /tmp }
            {{- if .Values.siloTlsSecret }}
            - { name: silo-tls, mountPath: /etc/oilslick/tls, readOnly: true }
            {{- end }}
            {{- with .Values.extraVolumeMounts }}{{ toYaml . | nindent 12 }}{{ end }}
      volumes:
        - name: scratch
          emptyDir: { sizeLimit: {{ .Values.scratchSize }} }
        {{- with .Values.siloTlsSecret }}
        - name: silo-tls
          secret: { secretName: {{ quote . }} }
        {{- end }}
        {{- with .Values.extraVolumes }}{{ toYaml . | nindent 8 }}{{ end }}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {{- include "oilslick.selector" . | nindent 14 }}
      nodeSelector: {{ toJson .Values.nodeSelector }}
      tolerations: {{ toJson .Values.tolerations }}
      affinity: {{ toJson .Values.affinity }}
