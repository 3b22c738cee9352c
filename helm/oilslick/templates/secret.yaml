{{- $secret := .Values.secret -}}
{{- if $secret.create }}
{{- if not (or $secret.token .Values.access.oidcAuthority) }}
{{- fail "Give secret.token or access.oidcAuthority: a silo does not serve the network without one." }}
{{- end }}
{{- $values := dict
  "OILSLICK_DATABASE" $secret.database
  "OILSLICK_STORE" $secret.store
  "OILSLICK_TOKEN" $secret.token
  "OILSLICK_READ_TOKEN" $secret.readToken
-}}
apiVersion: v1
kind: Secret
metadata:
  name: {{ include "oilslick.secret" . | quote }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "oilslick.labels" . | nindent 4 }}
data:
  {{- range $name, $value := merge $values $secret.extra }}
  {{- if $value }}
  {{ quote $name }}: {{ b64enc $value | quote }}
  {{- end }}
  {{- end }}
{{- else if or $secret.database $secret.store $secret.token $secret.readToken $secret.extra }}
{{- fail "The values under secret are used only with secret.create=true." }}
{{- end }}
