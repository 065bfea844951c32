# n8n in queue mode with two workers. See queue-mode.md. This file has not been run.
name: pim-commerce

x-environment: &environment
  EXECUTIONS_MODE: queue
  OFFLOAD_MANUAL_EXECUTIONS_TO_WORKERS: 'true'
  N8N_ENCRYPTION_KEY: ${N8N_ENCRYPTION_KEY:?Put a long random value in .env}
  DB_TYPE: postgresdb
  DB_POSTGRESDB_HOST: postgres
  DB_POSTGRESDB_DATABASE: n8n
  DB_POSTGRESDB_USER: n8n
  DB_POSTGRESDB_PASSWORD: &database-password ${POSTGRES_PASSWORD:?Put a long random value in .env}
  QUEUE_BULL_REDIS_HOST: redis

x-n8n: &n8n
  image: n8nio/n8n:2.41.1
  restart: unless-stopped
  # Shared, so that the workers have the community package too.
  volumes: ['n8n:/home/node/.n8n']

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: n8n
      POSTGRES_PASSWORD: *database-password
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U n8n
      interval: 5s
      retries: 20

  redis:
    image: redis:7
    restart: unless-stopped
    healthcheck:
      test: redis-cli ping
      interval: 5s
      retries: 20

  n8n:
    <<: *n8n
    environment: *environment
    ports: ['127.0.0.1:5678:5678']
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_healthy }
    healthcheck:
      test: wget -q -O /dev/null http://127.0.0.1:5678/healthz/readiness
      interval: 5s
      retries: 60

  worker:
    <<: *n8n
    command: worker --concurrency=2
    deploy: { replicas: 2 }
    environment:
      <<: *environment
      # Where a worker reaches n8n's webhooks. Use n8n's public address once it has one.
      N8N_WEBHOOK_URL: http://n8n:5678/
    depends_on:
      n8n: { condition: service_healthy }

volumes:
  n8n:
  postgres:
