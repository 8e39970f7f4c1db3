# Wakeline as "wakeline up" serves it. Build it from the top of the repository:
#   docker build --file infra/container/Dockerfile --tag wakeline .

FROM node:22-bookworm-slim AS node

FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
COPY --from=node /usr/local /usr/local
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1
WORKDIR /source
COPY . .
RUN dotnet publish src/Wakeline.Cli --output /opt/wakeline/app -p:RunAnalyzers=false
RUN WAKELINE_CACHE=/opt/wakeline/cache /opt/wakeline/app/wakeline up --install-only

FROM mcr.microsoft.com/dotnet/aspnet:10.0
# Node.js runs Azurite.
COPY --from=node /usr/local/bin/node /usr/local/bin/node
COPY --from=build /opt/wakeline /opt/wakeline
RUN ln -s /opt/wakeline/app/wakeline /usr/local/bin/wakeline \
    && install -d -o "$APP_UID" -g "$APP_UID" -m 700 /data

# The default data folder is then /data/wakeline, where "docker exec … wakeline" looks for the key too.
ENV WAKELINE_CACHE=/opt/wakeline/cache XDG_DATA_HOME=/data
USER $APP_UID
VOLUME /data
EXPOSE 7071
HEALTHCHECK --interval=15s --timeout=5s --start-period=2m \
    CMD ["node", "-e", "fetch('http://127.0.0.1:7071/healthz').then(reply => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["wakeline", "up"]
CMD ["--listen", "0.0.0.0", "--port", "7071"]
