# The front door. Each target is also an npm script.
.PHONY: build test test-integration lint format c-out bench clean

build: node_modules/.package-lock.json
	npm run -s build

node_modules/.package-lock.json: package-lock.json
	npm ci --ignore-scripts

test lint test-integration: build
	npm run -s $@

format c-out: node_modules/.package-lock.json
	npm run -s $@

bench: build
	npm run -s bench -- $(ARGS)

clean:
	rm -rf build dist bindings/generated
