apiVersion: v2
name: oilslick
description: A cluster of silos that finds oil slicks and natural seeps in satellite scenes
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.27.0-0"
