.PHONY: test lint format asan tsan cross lowest soak fuzz
BIN = .venv/bin
QUIETLY = --quiet --disable-pip-version-check
CXX ?= c++
CORE_TESTS = tests/engines/test_against_minimax.py tests/engines/test_medium_pools.py \
	tests/engines/test_clock.py tests/teams/test_against_every_split.py \
	tests/league/test_league_exactness.py

test:
	scripts/test

lint:
	scripts/setup test,lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/clang-format --dry-run -Werror cpp/*/*pp

format:
	scripts/setup test,lint
	$(BIN)/ruff format
	$(BIN)/clang-format -i cpp/*/*pp

# Each sanitizer gets an environment of its own under build/. They need GCC on Linux.
asan: SANITIZE = address,undefined
asan: CHOOSE = not python and not alone and not auto
tsan: SANITIZE = thread
tsan: CHOOSE = threads or stop
# The thread sanitizer fails to start under the wider address randomisation of recent kernels.
tsan: LAUNCH = setarch -R
asan tsan:
	scripts/setup
	$(BIN)/python -m venv build/$@
	build/$@/bin/pip install $(QUIETLY) . pytest pytest-xdist hypothesis scipy \
		--config-settings cmake.define.DRAFTGAME_SANITIZE=$(SANITIZE) \
		--config-settings install.strip=false
	$(LAUNCH) env ASAN_OPTIONS=detect_leaks=0 TSAN_OPTIONS=halt_on_error=1 \
		LD_PRELOAD="$$($(CXX) -print-file-name=lib$@.so) $$($(CXX) -print-file-name=libstdc++.so)" \
		build/$@/bin/python -m pytest --quiet --capture=sys --numprocesses 2 --dist worksteal \
		-k "$(CHOOSE)" $(CORE_TESTS)

cross:
	scripts/setup
	$(BIN)/python -m venv build/$@/tools
	build/$@/tools/bin/pip install $(QUIETLY) cmake nanobind ninja scikit-build-core ziglang
	PATH="$(CURDIR)/build/$@/tools/bin:$$PATH" python building/cross.py $(FLAGS)

lowest:
	scripts/setup
	$(BIN)/python -m venv --clear build/$@
	$(BIN)/python building/lowest.py > build/$@/constraints.txt
	build/$@/bin/pip install $(QUIETLY) --upgrade "pip>=25.3"
	build/$@/bin/pip install $(QUIETLY) ".[test]" \
		--constraint build/$@/constraints.txt --build-constraint build/$@/constraints.txt
	build/$@/bin/python -m pytest --quiet --numprocesses 2 --dist worksteal tests

soak:
	scripts/setup test
	$(BIN)/python tests/soak.py 100000

fuzz: SECONDS ?= 180
fuzz:
	scripts/setup
	$(BIN)/pip install $(QUIETLY) atheris
	$(BIN)/python tests/fuzzing/run.py $(SECONDS) $(TARGETS)
