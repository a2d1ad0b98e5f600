apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: axostep-broker
spec:
  replicas: 1
  serviceName: axostep-broker
  selector:
    matchLabels: {app: axostep-broker}
  template:
    metadata:
      labels: {app: axostep-broker}
    spec:
      # Service links would set variables such as AXOSTEP_BROKER_PORT, which are settings.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 60
      securityContext: {runAsNonRoot: true, fsGroup: 10001}
      containers:
        - name: broker
          image: axostep:1.0.0
          args: [serve, --stages, none]
          envFrom:
            - secretRef: {name: axostep}
          env:
            - {name: AXOSTEP_FRONT, value: "false"}
            - {name: AXOSTEP_BROKER_HOST, value: "0.0.0.0"}
            - {name: AXOSTEP_BROKER_PORT, value: "61616"}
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
  name: axostep-broker
spec:
  selector: {app: axostep-broker}
  ports:
    - {name: broker, port: 61616}
