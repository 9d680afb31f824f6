# The RTI and the GBADS federates, each in a container of its own:
#   docker compose -f docker/compose.yaml up --build
name: gbads

x-hardened: &hardened
  image: lockstep-rti
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-federate: &federate
  <<: *hardened
  pull_policy: never
  environment:
    RTI_ADDRESS: rti:15160
  depends_on:
    rti:
      condition: service_healthy
  healthcheck:
    disable: true

services:
  rti:
    <<: *hardened
    build:
      context: ..
      dockerfile: docker/Dockerfile
    # The ports are open to this file's own network only. Add TLS and --access before publishing them.
    # --console-host lets Prometheus scrape http://rti:15180/metrics.
    command: [serve, --grpc, "0.0.0.0:15160", --fedpro, "0.0.0.0:15164", --console, "0.0.0.0:15180",
              --console-host, rti, --insecure]
    ports: ["127.0.0.1:15180:15180"]

  targets:
    <<: *federate
    command: [demo, gbads, --scenario, short, --address, "rti:15160", --only, targets]

  command:
    <<: *federate
    command: [demo, gbads, --scenario, short, --address, "rti:15160", --only, command, --json]

  units-0:
    <<: *federate
    command: [demo, gbads, --scenario, short, --address, "rti:15160", --only, units-0]

  units-1:
    <<: *federate
    command: [demo, gbads, --scenario, short, --address, "rti:15160", --only, units-1]
