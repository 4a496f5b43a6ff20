.PHONY: build
build:
	go build -o bin/fogbow ./tools/fogbow
