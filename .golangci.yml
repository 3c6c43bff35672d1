version: "2"
run:
  build-tags: [clients]
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - misspell
    - nolintlint
    - revive
    - rowserrcheck
    - unconvert
    - usestdlibvars
  settings:
    depguard:
      rules:
        # The layers of docs/architecture.md, from the top. Only its own layer and those above may import one.
        assembly:
          files:
            - "**/internal/**"
            - "!$test"
            - "!**/internal/app/**"
          deny:
            - pkg: github.com/grantd/grantd/internal/app$
        entry-points:
          files:
            - "**/internal/**"
            - "!$test"
            - "!**/internal/{app,server,jobs}/**"
          deny:
            - pkg: github.com/grantd/grantd/internal/server
            - pkg: github.com/grantd/grantd/internal/jobs
        features:
          files:
            - "**/internal/**"
            - "!$test"
            - "!**/internal/{app,server,jobs,action,remote,proxy,notify,lifecycle}/**"
          deny:
            - pkg: github.com/grantd/grantd/internal/action
            - pkg: github.com/grantd/grantd/internal/remote
            - pkg: github.com/grantd/grantd/internal/proxy
            - pkg: github.com/grantd/grantd/internal/notify
            - pkg: github.com/grantd/grantd/internal/lifecycle
        services:
          files:
            - "**/internal/**"
            - "!$test"
            - "!**/internal/{app,server,jobs,action,remote,proxy,notify,lifecycle,consent,connect,credential,outbound,refresh,revoke,check,orgapp,diagnose}/**"
          deny:
            - pkg: github.com/grantd/grantd/internal/consent
            - pkg: github.com/grantd/grantd/internal/connect
            - pkg: github.com/grantd/grantd/internal/credential
            - pkg: github.com/grantd/grantd/internal/outbound
            - pkg: github.com/grantd/grantd/internal/refresh
            - pkg: github.com/grantd/grantd/internal/revoke
            - pkg: github.com/grantd/grantd/internal/check
            - pkg: github.com/grantd/grantd/internal/orgapp
            - pkg: github.com/grantd/grantd/internal/diagnose
        records:
          files:
            - "**/internal/**"
            - "!$test"
            - "!**/internal/{app,server,jobs,action,remote,proxy,notify,lifecycle,consent,connect,credential,outbound,refresh,revoke,check,orgapp,diagnose,grant,oauthapp,mcpauth,org,login,apikey,audit,metrics}/**"
          deny:
            - pkg: github.com/grantd/grantd/internal/grant
            - pkg: github.com/grantd/grantd/internal/oauthapp
            - pkg: github.com/grantd/grantd/internal/mcpauth
            - pkg: github.com/grantd/grantd/internal/org$
            - pkg: github.com/grantd/grantd/internal/login
            - pkg: github.com/grantd/grantd/internal/apikey
            - pkg: github.com/grantd/grantd/internal/audit
            - pkg: github.com/grantd/grantd/internal/metrics
        storage-and-protocol:
          files:
            - "**/internal/**"
            - "!$test"
            - "!**/internal/{app,server,jobs,action,remote,proxy,notify,lifecycle,consent,connect,credential,outbound,refresh,revoke,check,orgapp,diagnose,grant,oauthapp,mcpauth,org,login,apikey,audit,metrics,store,flow,oauth}/**"
          deny:
            - pkg: github.com/grantd/grantd/internal/store
            - pkg: github.com/grantd/grantd/internal/flow
            - pkg: github.com/grantd/grantd/internal/oauth$
        tests-stay-out-of-the-product:
          files: ["**/internal/**", "**/cmd/**", "!$test"]
          deny:
            - pkg: github.com/grantd/grantd/test
        gorm-stays-in-the-store:
          files: ["!**/internal/store/**"]
          deny: [{ pkg: gorm.io, desc: add a method to internal/store }]
        fiber-stays-at-the-edge:
          files: ["!**/internal/server/**", "!**/test/bench/**", "!$test"]
          deny: [{ pkg: github.com/gofiber, desc: only internal/server speaks Fiber }]
        google-stays-in-its-actions:
          files: ["!**/internal/action/google/**", "!**/internal/sandbox/**", "!$test"] # the sandbox decodes into Google's types
          deny: [{ pkg: google.golang.org/api, desc: only internal/action/google calls Google }]
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt, goimports]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
