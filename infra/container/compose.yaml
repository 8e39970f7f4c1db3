# Wakeline and its database. The secrets go in a file named .env beside this one: see docs/deployment.md.
name: wakeline

services:
  wakeline:
    build:
      context: ../..
      dockerfile: infra/container/Dockerfile
    restart: unless-stopped
    # Reaps Azurite's processes.
    init: true
    # Work under way is finished or handed back within a minute.
    stop_grace_period: 70s
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    # Any other setting goes in the same file.
    env_file: .env
    environment:
      WAKELINE_POSTGRES: "Host=postgres;Database=wakeline;Username=wakeline;Password=${POSTGRES_PASSWORD:?set it in .env}"
      WAKELINE_API_KEY: "${WAKELINE_API_KEY:?set it in .env}"
      WAKELINE_ENCRYPTION_KEY: "${WAKELINE_ENCRYPTION_KEY:?set it in .env}"
      WAKELINE_PUBLIC_URL: "${WAKELINE_PUBLIC_URL:-http://localhost:7071}"
    ports:
      # It speaks plain HTTP, so only this machine's proxy should reach it.
      - "127.0.0.1:7071:7071"
    volumes:
      - data:/data
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    command: ["postgres", "-c", "jit=off"]
    environment:
      POSTGRES_USER: wakeline
      POSTGRES_PASSWORD: "${POSTGRES_PASSWORD:?set it in .env}"
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # By TCP, since the server that sets up a new database listens on its socket alone.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "wakeline"]
      interval: 5s
      start_period: 1m

volumes:
  data:
  postgres:
