# Wakefield for a team. docs/deployment.md says how to start it, and what to put into the file .env.
name: wakefield

x-wakefield: &wakefield
  build: .
  env_file: .env
  environment:
    WAKEFIELD_DATABASE_URL: postgresql://wakefield:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/wakefield
    WAKEFIELD_BROKER_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
    # A proxy on the host reaches the container from an address of Docker's own networks.
    WAKEFIELD_TRUSTED_PROXIES: ${WAKEFIELD_TRUSTED_PROXIES:-172.16.0.0/12,192.168.0.0/16}
  volumes:
    - cache:/cache
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  stop_grace_period: 30s
  logging: &logging
    driver: local
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  migrate:
    <<: *wakefield
    command: [wakefield, migrate]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  api:
    <<: *wakefield
    command: [wakefield, serve, --accounts, --host, 0.0.0.0, --port, "8000"]
    ports:
      - 127.0.0.1:${PORT:-8000}:8000
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import http.client as h; c = h.HTTPConnection("127.0.0.1", 8000); c.request("GET", "/api/v1/ready"); exit(c.getresponse().status != 200)
      interval: 15s
      timeout: 10s
      start_period: 2m

  worker:
    <<: *wakefield
    command: [wakefield, worker]
    # Niceness counts only within one container. This lets the API go first when both want the processor.
    cpu_shares: 128
    healthcheck:
      test: [CMD, wakefield, worker, --check]
      interval: 1m
      timeout: 30s
      start_period: 2m

  postgres:
    image: postgres:17-bookworm
    user: postgres
    environment:
      POSTGRES_USER: wakefield
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    restart: unless-stopped
    logging: *logging
    healthcheck:
      # Over TCP, since the server that sets up a new database listens on a socket file only.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, wakefield]
      interval: 5s
      start_period: 1m

  redis:
    image: redis:7.2-bookworm
    user: redis
    # It saves nothing: the database knows which runs are waiting.
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    restart: unless-stopped
    logging: *logging
    healthcheck:
      test: [CMD, redis-cli, -e, ping]
      interval: 5s

volumes:
  database:
  cache:
