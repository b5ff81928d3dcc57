FROM node:20-bookworm-slim AS node

FROM maven:3.9-eclipse-temurin-17 AS build
COPY --from=node /usr/local/bin/node /usr/local/bin/
COPY --from=node /usr/local/lib/node_modules/npm /usr/local/lib/node_modules/npm
RUN ln -s ../lib/node_modules/npm/bin/npm-cli.js /usr/local/bin/npm
WORKDIR /build
COPY pom.xml ./
COPY .mvn .mvn
COPY frontend frontend
COPY LICENSE ./
COPY docs/glossary.md docs/
COPY src/main src/main
COPY src/dist src/dist
RUN mvn --batch-mode --no-transfer-progress package -Dmaven.test.skip && tar -xzf target/allan-planner.tar.gz

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 --home-dir /data allan && install -d -o allan /data
COPY --from=build /build/allan-planner /opt/allan-planner
ENV PATH=/opt/allan-planner/bin:$PATH XDG_CACHE_HOME=/var/cache JAVA_OPTS=-XX:MaxRAMPercentage=60
# The first start archives the classes, so every container starts with them.
RUN allan-planner --version
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["allan-planner"]
CMD ["serve", "--address", "0.0.0.0", "--data-dir", "/data"]
