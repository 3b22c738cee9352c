{{- define "oilslick.name" -}}
{{- ternary .Release.Name (printf "%s-oilslick" .Release.Name) (contains "oilslick" .Release.Name) | trunc 63 | trimSuffix "-" -}}
{{- end -}}

{{- define "oilslick.secret" -}}
{{- .Values.secret.name | default (include "oilslick.name" .) -}}
{{- end -}}

{{- define "oilslick.selector" -}}
app.kubernetes.io/name: oilslick
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "oilslick.labels" -}}
{{ include "oilslick.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end -}}

{{- define "oilslick.metadata" -}}
name: {{ include "oilslick.name" . }}
namespace: {{ .Release.Namespace | quote }}
labels: {{- include "oilslick.labels" . | nindent 2 }}
{{- end -}}
