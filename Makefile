# The front door. Each target installs and builds what it needs, then runs the npm script of its name.
AFTER_BUILD := example test test-integration test-scale lint fuzz emscripten bench bench-native demo api
AFTER_INSTALL := build format c-out reference native-tools
.PHONY: $(AFTER_BUILD) $(AFTER_INSTALL) test-native clean
.DEFAULT_GOAL := build

$(AFTER_INSTALL): node_modules/.package-lock.json
	npm run -s $@

$(AFTER_BUILD): build
	npm run -s $@ -- $(ARGS)

test-native: native-tools build
	npm run -s $@ -- $(ARGS)

node_modules/.package-lock.json: package-lock.json
	npm ci --ignore-scripts

clean:
	rm -rf build dist bindings/generated
