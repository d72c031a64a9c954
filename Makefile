# Each target is one Python command, which sets up .venv if it has to.
# Without make, type the command: python book/_tools/make.py book
PYTHON ?= python3

.PHONY: book test test-library test-lowest test-colab lint bench notebooks lab course pdf timings page
.PHONY: test-delivery slides homework marks formgrader

book test test-delivery test-library test-lowest test-colab lint bench notebooks lab course pdf slides:
	$(PYTHON) book/_tools/make.py $@

page:
	$(PYTHON) book/_tools/make.py page $(PAGE) $(if $(OUT),--out "$(OUT)")

timings:
	$(PYTHON) book/_tools/make.py timings $(PAGE)

homework marks:
	$(PYTHON) book/_tools/make.py $@ "$(CLASS)" "$(N)"

formgrader:
	$(PYTHON) book/_tools/make.py $@ "$(CLASS)"
