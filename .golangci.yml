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
        gorm-stays-in-the-store:
          files: ["!**/internal/store/**"]
          deny: [{ pkg: gorm.io, desc: add a method to internal/store }]
        fiber-stays-at-the-edge:
          files: ["!**/internal/server/**", "!**/test/bench/**", "!$test"]
          deny: [{ pkg: github.com/gofiber, desc: only internal/server speaks Fiber }]
        google-stays-in-its-actions:
          files: ["!**/internal/action/google/**", "!$test"]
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
