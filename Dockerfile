FROM --platform=$BUILDPLATFORM golang:1.26 AS build
# The image would otherwise refuse a go.mod that asks for a later patch release.
ENV GOTOOLCHAIN=auto
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETOS TARGETARCH VERSION=dev
RUN CGO_ENABLED=0 GOOS=$TARGETOS GOARCH=$TARGETARCH \
    go build -trimpath -ldflags "-s -w -X main.release=$VERSION" -o /out/usr/local/bin/grantd ./cmd/grantd
RUN install -D -m 644 /etc/ssl/certs/ca-certificates.crt /out/etc/ssl/certs/ca-certificates.crt && \
    install -d -m 700 -o 65532 -g 65532 /out/data && \
    install -d /out/providers && \
    install -d -m 1777 /out/tmp

FROM scratch
COPY --from=build /out/ /
USER 65532:65532
ENV GRANTD_LISTEN=:8080 GRANTD_DATA_DIR=/data GRANTD_PROVIDERS_DIR=/providers
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["grantd", "health"]
ENTRYPOINT ["grantd"]
CMD ["serve"]
