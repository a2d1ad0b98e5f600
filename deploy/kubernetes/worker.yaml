apiVersion: apps/v1
kind: Deployment
metadata:
  name: axostep-worker
spec:
  replicas: 2
  selector:
    matchLabels: {app: axostep-worker}
  template:
    metadata:
      labels: {app: axostep-worker}
    spec:
      # Service links would set variables such as AXOSTEP_BROKER_PORT, which are settings.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 60
      securityContext: {runAsNonRoot: true, fsGroup: 10001}
      containers:
        - name: worker
          image: axostep:1.0.0
          args: [serve, --broker, "tcp://axostep-broker:61616"]
          envFrom:
            - secretRef: {name: axostep}
          env:
            - {name: AXOSTEP_FRONT, value: "false"}
          ports:
            - {name: http, containerPort: 8080}
          startupProbe: {tcpSocket: {port: http}, periodSeconds: 2, failureThreshold: 90}
          livenessProbe: {tcpSocket: {port: http}}
          readinessProbe: {httpGet: {path: /ready, port: http}}
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 4Gi}
          securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
