# Two replicas on PostgreSQL, behind one address. docs/deployment.md has the steps.
name: grantd

x-replica: &replica
  build: .
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 2m
  env_file: .env
  environment:
    GRANTD_LISTEN: ":8080"
    GRANTD_BASE_URL: ${GRANTD_BASE_URL:-http://localhost:8080}
    GRANTD_DATABASE_URL: postgres://grantd@postgres/grantd?sslmode=disable
    # Not in the URL, where some characters would need escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    GRANTD_ENCRYPTION_KEYS: ${GRANTD_ENCRYPTION_KEYS:?set it in .env, to what `grantd keygen` prints}
    GRANTD_PROVIDERS_DIR: /providers
    # Only this project's own network can reach a replica.
    GRANTD_TRUSTED_PROXIES: 10.0.0.0/8,172.16.0.0/12,192.168.0.0/16
  volumes:
    - ./manifests:/providers:ro
  depends_on:
    postgres:
      condition: service_healthy

services:
  grantd-1: *replica
  grantd-2: *replica

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: grantd
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which stays closed while the image creates the database.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, grantd]
      interval: 2s
      retries: 30

  balancer:
    image: caddy:2
    restart: unless-stopped
    ports: ["127.0.0.1:8080:8080"]
    configs:
      - source: balancer
        target: /etc/caddy/Caddyfile
    depends_on: [grantd-1, grantd-2]

configs:
  balancer:
    content: |
      {
        admin off
      }
      :8080 {
        reverse_proxy grantd-1:8080 grantd-2:8080 {
          # A request that finds one replica stopped goes to the other.
          lb_policy round_robin
          lb_try_duration 10s
          fail_duration 2s
          trusted_proxies private_ranges
        }
      }

volumes:
  postgres:
