{{- if .Values.serviceMonitor.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "oilslick.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- merge (include "oilslick.labels" . | fromYaml) .Values.serviceMonitor.labels | toYaml | nindent 4 }}
spec:
  selector:
    matchLabels: {{- include "oilslick.selector" . | nindent 6 }}
  endpoints:
    - port: http
      authorization:
        credentials: { name: {{ include "oilslick.secret" . | quote }}, key: OILSLICK_READ_TOKEN }
{{- end }}
