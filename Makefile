# make            builds bin/fogbow
# make demo       installs what is missing, builds, and renders the showcase
# make test       installs what is missing, and runs the tests
# make help       lists the rest

GO   ?= go
PKGS ?= ./...
RUN  ?=

# On other devices the default is the reference cases. Naming packages runs all their tests, unless RUN names some.
ifeq ($(origin PKGS),file)
test-mesa test-swiftshader test-posed: PKGS = ./passes
test-mesa test-swiftshader test-posed: RUN := $(or $(RUN),Reference)
test-driven: PKGS = ./engine ./engine/internal/edittest
test-driven: RUN := $(or $(RUN),Device|Driven|EditsNever)
test-rays: PKGS = ./engine ./engine/graph ./passes/effects
test-rays: RUN := $(or $(RUN),RayQueries|ShadersTrace)
test-windows: PKGS = ./engine/atomicfile ./engine/internal/clock
endif

# Programs that the checks install for themselves. They outlast a clone.
TOOLS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/fogbow/tools

LINT_VERSION  := 2.12.2
LAYER_VERSION := 1.4.341
MESA_VERSION  := 26
LINT  := $(TOOLS)/golangci-lint-$(LINT_VERSION)/bin/golangci-lint
LAYER := $(TOOLS)/layer-$(LAYER_VERSION)
MESA  := $(TOOLS)/mesa-$(MESA_VERSION)
WINE  := $(TOOLS)/wine

# Without a C compiler Go would turn cgo off, and fail with a message that hides the cause.
export CGO_ENABLED := 1

# Results are never cached, since Go does not know that they depend on the driver and the layer.
# Property tests are seeded, so that a run can be repeated; SEED=0 takes a new seed each time.
SEED ?= 1
TEST = LVP_POISON_MEMORY=true RAPID_SEED=$(SEED) $(GO) test -count=1 -run '$(RUN)'

conda = micromamba create --quiet --yes --prefix $(1) --channel conda-forge $(2)

# conda-forge's libraries are for the test programs alone, not for the compiler that builds them.
strict = FOGBOW_STRICT_LAYER=1 VK_LAYER_PATH=$(1)/share/vulkan/explicit_layer.d LD_LIBRARY_PATH=$(1)/lib \
	VK_KHRONOS_VALIDATION_SYNCVAL_SHADER_ACCESSES_HEURISTIC=true \
	VK_KHRONOS_VALIDATION_SYNCVAL_LOAD_OP_AFTER_STORE_OP_VALIDATION=true

.PHONY: build demo test test-strict test-race test-mesa test-swiftshader test-posed test-driven test-rays test-windows test-packages \
	windows-packages build-windows lint shaders gallery api dist dist-native dist-windows clean help

build: ## build bin/fogbow; TAGS=nowindow needs no X11, and TAGS=nodraco no Draco
	$(GO) build -tags '$(TAGS)' -o bin/fogbow ./tools/fogbow || { tools/packages.sh name build; exit 1; }

demo: ## install what is missing, build, and render the showcase to out/showcase.png
	@tools/packages.sh install build run
	@$(MAKE) --no-print-directory build
	@mkdir -p out
	bin/fogbow render scenes/showcase.yaml -o out/showcase.png
	@echo "The picture is out/showcase.png. For a window: bin/fogbow view scenes/showcase.yaml"

test-packages:
	@tools/packages.sh install build run test

test: test-packages ## install what is missing, and run the tests; PKGS=./engine/... and RUN=Shadow run some
	$(TEST) $(PKGS)

# Of PKGS, those whose tests link package vk. A layer makes no difference to the others.
vulkan-packages = $(shell $(GO) list -test -f '{{.ImportPath}} {{.Deps}}' $(PKGS) | sed -n 's|\.test .*/fogbow/vk[] ].*||p')

test-strict: test-packages $(LAYER)/installed ## run the tests that use Vulkan under a newer validation layer (needs micromamba)
	$(TEST) -exec 'env $(call strict,$(LAYER))' $(or $(vulkan-packages),$(PKGS))

test-race: test-packages ## run the tests with the race detector and cgo's full pointer checks
	GOEXPERIMENT=cgocheck2 $(TEST) -race -timeout 30m $(PKGS)

lavapipe = $(call strict,$(MESA)) VK_ICD_FILENAMES=$(shell ls $(MESA)/share/vulkan/icd.d/lvp_icd*.json)

test-mesa: test-packages $(MESA)/installed ## run the reference cases on a newer lavapipe (needs micromamba)
	$(TEST) -exec 'env $(lavapipe)' $(PKGS)

test-swiftshader: test-packages ## run the reference cases on SwiftShader
	@tools/packages.sh install swiftshader
	$(TEST) -exec 'env VK_ICD_FILENAMES=/usr/lib/chromium/vk_swiftshader_icd.json' $(PKGS)

# See tools/pose/pose.c for the other poses.
POSE ?= incoherent
posed = POSE=$(POSE) POSE_LOADER=$(shell $(CC) -print-file-name=libvulkan.so.1) LD_LIBRARY_PATH=$(CURDIR)/bin/pose:$(MESA)/lib

test-posed: test-packages $(MESA)/installed bin/pose/libvulkan.so.1 ## run the reference cases on a newer lavapipe posed as a discrete GPU (needs micromamba)
	$(TEST) -exec 'env $(lavapipe) $(posed)' $(PKGS)

test-driven: test-packages $(MESA)/installed bin/pose/libvulkan.so.1 ## run the tests of the GPU-driven path, and the edits test, on that device (needs micromamba)
	$(TEST) -exec 'env $(lavapipe) $(posed)' $(PKGS)

test-rays: test-packages $(MESA)/installed bin/pose/libvulkan.so.1 ## run the tests of ray queries on a newer lavapipe, as it is and posed (needs micromamba)
	$(TEST) -exec 'env $(lavapipe)' $(PKGS)
	$(TEST) -exec 'env $(lavapipe) $(posed)' $(PKGS)

bin/pose/libvulkan.so.1: tools/pose/pose.c | test-packages
	mkdir -p $(@D)
	$(CC) -O2 -shared -fPIC -o $@ $< -ldl

# The cross compiler gets Vulkan's headers in a folder of their own, since the rest of /usr/include is for Linux.
MINGW          ?= x86_64-w64-mingw32-gcc-posix
VULKAN_HEADERS ?= /usr/include
windows = GOOS=windows GOARCH=amd64 CC=$(MINGW) CGO_CFLAGS='-O2 -I$(TOOLS)/include'
wine    = WINEPREFIX=$(WINE) WINEDEBUG=-all

windows-packages:
	@tools/packages.sh install mingw
	@mkdir -p $(TOOLS)/include
	@ln -sf $(VULKAN_HEADERS)/vulkan $(VULKAN_HEADERS)/vk_video $(TOOLS)/include

build-windows: windows-packages ## cross-compile bin/fogbow.exe with mingw-w64
	$(windows) $(GO) build -trimpath -o bin/fogbow.exe ./tools/fogbow

test-windows: test-packages build-windows $(WINE)/installed ## render and open a window under wine
	@tools/packages.sh install wine
	$(wine) $(windows) $(TEST) -trimpath -exec wine $(PKGS)
	$(wine) $(GO) test -count=1 -tags wine ./engine/window/internal/winetest

lint: $(LINT) ## run go vet and golangci-lint, and look for stale shaders
	$(GO) vet ./...
	$(GO) vet -tags nowindow,nodraco ./tools/fogbow
	GOLANGCI_LINT_CACHE=$(CURDIR)/bin/lint-cache $(LINT) run --allow-parallel-runners ./...
	$(GO) run ./tools/shaders -check
	$(if $(wildcard docs/api.txt),$(GO) run ./tools/apicheck)

shaders: ## compile shaders-glsl into spirv/compiled
	$(GO) run ./engine/internal/lobes/generate
	$(GO) run ./tools/shaders

gallery: ## render the gallery in docs
	$(GO) run ./tools/gallery

api: ## record the exported API in docs/api.txt, and the public GLSL names in docs/api-glsl.txt
	$(GO) run ./tools/apicheck -write
	$(GO) test ./shaders-glsl -run PublicNames -update

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)

# An archive's program holds Draco, so that it runs where that is not installed. Windows has none to link.
STATIC = $(if $(filter linux,$(shell $(GO) env GOOS)),dracostatic)

# stage fills dist/$(NAME). Its arguments are the build's environment and the programs' extension.
define stage
	rm -rf dist/$(NAME) dist/$(NAME).*
	$(1) $(GO) build -trimpath -ldflags '-s -X main.release=$(VERSION)' -tags '$(STATIC)' -o dist/$(NAME)/bin/fogbow$(2) ./tools/fogbow
	cp -R LICENSE README.md docs scenes dist/$(NAME)
	$(1) GO=$(GO) tools/notices.sh > dist/$(NAME)/NOTICES
endef

dist: dist-native dist-windows ## build archives in dist, for this system and for Windows, with the scenes and the docs

dist-native: NAME = fogbow-$(VERSION)-$(shell $(GO) env GOOS)-$(shell $(GO) env GOARCH)
dist-native:
	@tools/packages.sh install build
	$(call stage)
	$(GO) build -trimpath -ldflags '-s -X main.release=$(VERSION)' -tags 'nowindow,$(STATIC)' -o dist/$(NAME)/bin/fogbow-nowindow ./tools/fogbow
	tar -C dist -czf dist/$(NAME).tar.gz $(NAME)
	rm -rf dist/$(NAME)
	@echo "The archive is dist/$(NAME).tar.gz."

dist-windows: NAME = fogbow-$(VERSION)-windows-amd64
dist-windows: windows-packages
	$(call stage,$(windows),.exe)
	cd dist && zip -qr $(NAME).zip $(NAME)
	rm -rf dist/$(NAME)
	@echo "The archive is dist/$(NAME).zip."

clean: ## remove what was built
	rm -rf bin dist out

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-17s %s\n", $$1, $$2 }' Makefile

# conda-forge's build comes in seconds, where compiling the linter takes minutes.
$(LINT):
	rm -rf $(dir $(@D))
	{ command -v micromamba >/dev/null && $(call conda,$(dir $(@D)),golangci-lint=$(LINT_VERSION)); } || \
		GOBIN=$(@D) $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(LINT_VERSION)

$(LAYER)/installed: PACKAGES = vulkan-validation-layers=$(LAYER_VERSION)
$(MESA)/installed:  PACKAGES = vulkan-validation-layers=$(LAYER_VERSION) mesa-lavapipe=$(MESA_VERSION)
$(LAYER)/installed $(MESA)/installed:
	@command -v micromamba >/dev/null || { echo "This needs micromamba on the PATH, to install $(PACKAGES)." >&2; exit 1; }
	rm -rf $(@D)
	$(call conda,$(@D),$(PACKAGES))
	touch $@

$(WINE)/installed: engine/window/internal/winetest/testdata/prng.c | windows-packages
	@tools/packages.sh install wine
	$(wine) DISPLAY= wineboot --init && $(wine) wineserver --wait
	$(MINGW) -shared -o $(WINE)/drive_c/windows/system32/bcryptprimitives.dll $< -ladvapi32
	touch $@
