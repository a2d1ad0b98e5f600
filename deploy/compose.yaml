# A broker, a front and as many workers as you like:
#   AXOSTEP_TOKEN=... AXOSTEP_BROKER_PASSWORD=... docker compose -f deploy/compose.yaml up --build --scale worker=4

x-service: &service
  build: {context: .., dockerfile: deploy/Dockerfile}
  restart: unless-stopped
  stop_grace_period: 60s

x-settings: &settings
  AXOSTEP_TOKEN: ${AXOSTEP_TOKEN:?choose a token for HTTP}
  AXOSTEP_BROKER_USER: axostep
  AXOSTEP_BROKER_PASSWORD: ${AXOSTEP_BROKER_PASSWORD:?choose a password for the broker}

services:
  broker:
    <<: *service
    command: [serve, --stages, none]
    environment: {<<: *settings, AXOSTEP_FRONT: "false", AXOSTEP_BROKER_HOST: 0.0.0.0, AXOSTEP_BROKER_PORT: "61616"}
    ports: ["127.0.0.1:61616:61616"]
    volumes: ["broker:/data"]

  front:
    <<: *service
    command: [serve, --stages, none, --broker, "tcp://broker:61616"]
    environment: *settings
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["home:/data"]
    depends_on: [broker]

  worker:
    <<: *service
    command: [serve, --broker, "tcp://broker:61616"]
    environment: {<<: *settings, AXOSTEP_FRONT: "false"}
    deploy: {replicas: 2}
    depends_on: [broker]

volumes:
  broker:
  home:
