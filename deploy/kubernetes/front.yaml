apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: axostep-front
spec:
  replicas: 1
  serviceName: axostep-front
  selector:
    matchLabels: {app: axostep-front}
  template:
    metadata:
      labels: {app: axostep-front}
    spec:
      # Service links would set variables such as AXOSTEP_BROKER_PORT, which are settings.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 60
      securityContext: {runAsNonRoot: true, fsGroup: 10001}
      containers:
        - name: front
          image: axostep:1.0.0
          args: [serve, --stages, none, --broker, "tcp://axostep-broker:61616"]
          envFrom:
            - secretRef: {name: axostep}
          ports:
            - {name: http, containerPort: 8080}
          startupProbe: {tcpSocket: {port: http}, periodSeconds: 2, failureThreshold: 90}
          livenessProbe: {tcpSocket: {port: http}}
          readinessProbe: {httpGet: {path: /ready, port: http}}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 2Gi}
          securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: data, mountPath: /data}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: axostep-front
spec:
  selector: {app: axostep-front}
  ports:
    - {name: http, port: 8080}
