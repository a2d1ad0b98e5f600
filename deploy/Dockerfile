# From the root of the checkout or of the distribution:  docker build -f deploy/Dockerfile -t axostep:1.0.0 .
FROM eclipse-temurin:17-jdk AS build
WORKDIR /source
COPY . .
RUN ./axostep --version \
 && mkdir /opt/axostep \
 && cp -R axostep samples LICENSE /opt/axostep \
 && cp -R "$([ -f pom.xml ] && echo routes/target/lib || echo lib)" /opt/axostep/lib

FROM eclipse-temurin:17-jre
COPY --from=build /opt/axostep /opt/axostep
# The first start makes the class-data archive, which the service's own user could not write.
RUN /opt/axostep/axostep --version \
 && useradd --system --uid 10001 --user-group axostep \
 && install -d -o axostep -g axostep /data
USER 10001
ENV AXOSTEP_HOME=/data AXOSTEP_HOST=0.0.0.0 AXOSTEP_PORT=8080
WORKDIR /data
VOLUME /data
EXPOSE 8080
# The image has no client for TLS, so with a key store only the port is checked.
HEALTHCHECK --start-period=30s CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/$AXOSTEP_PORT && { [ -n \"$AXOSTEP_TLS_KEYSTORE\" ] || { printf 'GET /ready HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '; }; }"]
ENTRYPOINT ["/opt/axostep/axostep"]
CMD ["serve"]
