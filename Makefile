VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)
BUILD    = CGO_ENABLED=0 go build -ldflags '-s -w -X main.release=$(VERSION)'
LINTER  ?= go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
# The race detector needs a C compiler. It is left out of SQLite itself, which it slows most.
RACE    ?= $(if $(filter 1,$(shell go env CGO_ENABLED)),-race -gcflags='modernc.org/...=-race=false')

.PHONY: build demo run test test-quick test-clients clients lint soak soak-kill soak-short bench plans dist

build:
	$(BUILD) -o bin/grantd ./cmd/grantd

demo: build
	bin/grantd demo

run: build
	bin/grantd serve

# A zone that is neither UTC nor whole hours from it shows up any local time that is stored.
test:
	@command -v chromium >/dev/null || command -v chromium-browser >/dev/null || command -v google-chrome >/dev/null || \
		echo '*** chromium is not installed: the browser tests will be SKIPPED ***'
	@[ -n "$$GRANTD_TEST_DATABASE_URL" ] || command -v initdb >/dev/null || ls /usr/lib/postgresql/*/bin/initdb >/dev/null 2>&1 || \
		echo '*** PostgreSQL is not installed and GRANTD_TEST_DATABASE_URL is not set: its tests will be SKIPPED ***'
	TZ=Asia/Kolkata go test $(RACE) -timeout 30m -parallel 6 ./...

# For use while working: SQLite only, with no browser, no race detector and none of the tests that wait.
test-quick:
	TZ=Asia/Kolkata go test -short -vet off -parallel 16 ./...

lint:
	go vet ./...
	$(LINTER) run ./...

PYTHON_TOOLS = $(CURDIR)/.tools/python

# With micromamba this is the oldest Python that the client supports.
$(PYTHON_TOOLS)/installed: client/python/tools.txt
	rm -rf $(@D)
	if command -v micromamba >/dev/null; then micromamba create -qy -p $(@D) -c conda-forge python=3.10 -f $<; \
	else python3 -m venv $(@D) && $(@D)/bin/pip install -qr $<; fi
	touch $@

client/typescript/node_modules/.package-lock.json: client/typescript/package-lock.json
	cd client/typescript && npm ci --ignore-scripts

# The Python wheel and the npm package, in dist/clients.
clients: $(PYTHON_TOOLS)/installed client/typescript/node_modules/.package-lock.json
	rm -rf dist/clients client/python/build client/typescript/dist
	$(PYTHON_TOOLS)/bin/python -m pip wheel -q --no-index --no-deps --no-build-isolation -w dist/clients ./client/python
	cd client/typescript && npm pack --loglevel error --pack-destination ../../dist/clients

# Installs those packages, lints them, and runs their tests against the real server.
test-clients: clients
	$(PYTHON_TOOLS)/bin/python -m pip install -q --root-user-action ignore --no-index --force-reinstall dist/clients/*.whl
	cd client/python && export PATH="$(PYTHON_TOOLS)/bin:$$PATH" && ruff check && ruff format --check && mypy
	cd client/typescript/test && npm install --no-save --no-package-lock --offline ../../../dist/clients/*.tgz
	cd client/typescript && npx tsc -p test && npx eslint
	go test -tags clients -count 1 ./test/clients

# ARGS passes flags, as in `make soak ARGS=-h`. docs/performance.md has the method.
soak: build
	go run ./test/soak $(ARGS)

soak-kill: build
	go run ./test/soak -kill $(ARGS)

soak-short:
	$(MAKE) -j1 soak soak-kill ARGS='-grants 50 -duration 16s -lag 1s'

# With ARGS, such as ARGS='-only fetch -db sqlite', the plans are left out.
bench: build $(if $(ARGS),,plans)
	go run ./test/bench $(ARGS)

plans:
	go test ./internal/store -count 1 -v -run TestPlans -plan-rows 1000000

PLATFORMS ?= linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64
SHA256    ?= $(if $(shell command -v sha256sum),sha256sum,shasum -a 256)

dist:
	rm -rf dist
	set -e; for platform in $(PLATFORMS); do \
		name=grantd-$(VERSION)-$$platform; \
		GOOS=$${platform%-*} GOARCH=$${platform#*-} $(BUILD) -trimpath -o dist/$$name/ ./cmd/grantd; \
		cp -R $(wildcard README.md LICENSE .env.example docs) dist/$$name; \
		case $$platform in \
			windows-*) (cd dist && zip -qr $$name.zip $$name);; \
			*) tar -C dist -czf dist/$$name.tar.gz $$name;; \
		esac; \
		rm -r dist/$$name; \
	done
	cd dist && $(SHA256) grantd-* > SHA256SUMS
