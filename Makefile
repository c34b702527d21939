# Everything runs in .venv, which brings its own Sage. To use a Sage that you have, add
# SAGE=/path/to/sage: the environment is then .venv-sage, on top of that Sage's packages.
PYTHON ?= python3
SAGE ?=
VENV ?= $(if $(SAGE),.venv-sage,.venv)
BIN := $(VENV)/bin
BUILD := build/$(subst .,,$(notdir $(VENV)))
PIP := $(BIN)/python -m pip --disable-pip-version-check
EXTRAS := $(if $(SAGE),test,dev)
KERNELS := $(wildcard lib/kernels/*)
CXX_FILES := $(KERNELS) experiments/kernel_limit.cpp
FUZZ_SECONDS ?= 600
SANITIZERS ?= address,undefined thread
export PATH := $(abspath $(BIN)):$(PATH)

.PHONY: run install test lint check bench figures notebooks fuzz sanitize wheel kernel-limit clean

run: install ## Generate a system with 40 variables and solve it
	@mkdir -p out
	$(BIN)/booleansolve generate random -n 40 -m 40 --planted --seed 1 --output out/example.txt
	$(BIN)/booleansolve solve out/example.txt --method booleansolve

install: $(VENV)/.built

$(VENV)/.tools:
	$(if $(SAGE),$(SAGE) -python -m venv --system-site-packages,$(PYTHON) -m venv) $(VENV)
	$(PIP) install --quiet --upgrade pip scikit-build-core nanobind cmake ninja
	touch $@

$(VENV)/.built: $(VENV)/.tools pyproject.toml CMakeLists.txt $(KERNELS)
	@echo "Installing and compiling. The first time, this takes a few minutes."
	$(PIP) install --quiet --no-build-isolation --config-settings=build-dir=$(BUILD) \
		--editable ".[$(EXTRAS)]"
	$(BIN)/python -m compileall -q lib/booleansolve
	touch $@

test: $(if $(SAGE),,lint) check ## The linters, the type checker, the tests and the doctests

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/clang-format --dry-run --Werror $(CXX_FILES)
	printf '%s\n' $(filter %.cpp,$(KERNELS)) | xargs -n 1 -P "$$(getconf _NPROCESSORS_ONLN)" sh -c \
		'$(BIN)/clang-tidy --quiet "$$0" -- -std=c++20 -DBOOLEANSOLVE_MODULE=_portable $(INCLUDES)'

INCLUDES = $(shell $(BIN)/python -c 'import nanobind, sysconfig; \
	print("-isystem", nanobind.include_dir(), "-isystem", sysconfig.get_path("include"))')

check: install
	$(BIN)/python -m pytest --numprocesses auto --dist worksteal $(PYTEST)

bench: install ## The benchmark; BENCH=--full takes over an hour and rewrites results/
	$(BIN)/python experiments/benchmark.py $(BENCH)

figures: install ## Redraw every figure from its CSV file
	$(BIN)/python experiments/figures.py

notebooks: install ## Run the notebooks and keep their outputs
	$(BIN)/jupyter nbconvert --execute --inplace --ExecutePreprocessor.record_timing=False \
		notebooks/*.ipynb

fuzz: install ## Fuzz the readers
	$(PIP) install --quiet atheris
	$(BIN)/python fuzz/fuzz_parsers.py build/fuzz -max_total_time=$(FUZZ_SECONDS) -max_len=600 \
		-timeout=20 -artifact_prefix=build/

sanitize: install ## The kernels' tests under ASan, UBSan and TSan
	for kind in $(SANITIZERS); do CXX="$(CXX)" .ci/sanitize $$kind || exit; done

wheel: install ## Build a wheel from the sdist, and try it where there is no Sage
	.ci/wheel

kernel-limit: ## How close the bit-sliced solver is to the core's limit
	@mkdir -p build
	$(CXX) -std=c++20 -O3 -march=native -Ilib/kernels experiments/kernel_limit.cpp \
		lib/kernels/sliced_solver.cpp -o build/kernel-limit
	build/kernel-limit

clean:
	rm -rf build dist out results/quick $(VENV)/.built
