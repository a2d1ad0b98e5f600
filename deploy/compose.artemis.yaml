# As compose.yaml, with the stock Artemis image as the broker:
#   AXOSTEP_TOKEN=... AXOSTEP_BROKER_PASSWORD=... docker compose -f deploy/compose.artemis.yaml up --build --scale worker=4

x-service: &service
  build: {context: .., dockerfile: deploy/Dockerfile}
  restart: unless-stopped
  stop_grace_period: 60s
  depends_on: [broker]

x-settings: &settings
  AXOSTEP_TOKEN: ${AXOSTEP_TOKEN:?choose a token for HTTP}
  AXOSTEP_BROKER_USER: axostep
  AXOSTEP_BROKER_PASSWORD: ${AXOSTEP_BROKER_PASSWORD:?choose a password for the broker}

services:
  broker:
    image: apache/artemis:2.57.0
    restart: unless-stopped
    # The image reads its credentials and etc-override/ only when it first fills its volume.
    environment:
      ARTEMIS_USER: axostep
      ARTEMIS_PASSWORD: ${AXOSTEP_BROKER_PASSWORD:?choose a password for the broker}
    ports: ["127.0.0.1:61616:61616"]
    volumes:
      - artemis:/var/lib/artemis-instance
      - ./artemis/broker.properties:/var/lib/artemis-instance/etc-override/broker.properties:ro

  front:
    <<: *service
    command: [serve, --stages, none, --broker, "tcp://broker:61616"]
    environment: *settings
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["home:/data"]

  worker:
    <<: *service
    command: [serve, --broker, "tcp://broker:61616"]
    environment: {<<: *settings, AXOSTEP_FRONT: "false"}
    deploy: {replicas: 2}

volumes:
  artemis:
  home:
