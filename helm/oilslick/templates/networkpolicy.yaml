{{- if .Values.networkPolicy.enabled }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {{- include "oilslick.metadata" . | nindent 2 }}
spec:
  podSelector:
    matchLabels: {{- include "oilslick.selector" . | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {{- include "oilslick.selector" . | nindent 14 }}
      ports: [{ port: 11111 }]
    - from: {{ toJson .Values.networkPolicy.httpFrom }}
      ports: [{ port: 5080 }]
  egress:
    - to:
        - podSelector:
            matchLabels: {{- include "oilslick.selector" . | nindent 14 }}
      ports: [{ port: 11111 }]
    - ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
    {{- with .Values.networkPolicy.egress }}{{ toYaml . | nindent 4 }}{{ end }}
{{- end }}
