# `make gallery` draws the pictures of docs/plants.md anew, each from the command that stands beside
# it there, and the diagram of docs/synthesis.md, which needs Graphviz.

.PHONY: gallery
gallery: $(BUILD)/agrsim $(BUILD)/draw
	@grep '^agrsim run .* --signals ' docs/plants.md | while read -r _ _ plant options; do \
	    echo "  SVG docs/images/$$plant.svg"; \
	    $(BUILD)/agrsim run $$plant $$options --csv $(BUILD)/gallery.csv >/dev/null && \
	    $(BUILD)/draw <$(BUILD)/gallery.csv >docs/images/$$plant.svg || exit; done
	@$(BUILD)/agrsim synthesize examples/synthesis/water-supply.yaml --dot | \
	    dot -Tsvg -o docs/images/water-supply-diagram.svg

$(BUILD)/draw: $(BUILD)/obj/tests/images/draw.o $(BUILD)/tests/inside.a
	$(call say,LD) $(LINK) $^ $(LIBRARIES) -o $@
