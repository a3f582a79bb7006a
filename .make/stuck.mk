# A copy of the program that also has agents that hang, for the tests of how it ends.

$(BUILD)/tests/cli/test_run_command.log: $(BUILD)/tests/agrsim-stuck

$(BUILD)/tests/agrsim-stuck: $(call objects,tests/cli/stuck/kinds.c) $(CLI_OBJECTS) $(LIBRARY_OBJECTS)
	$(call say,LD) $(LINK) -Wl,--wrap=agr_builtin_catalog $^ $(LIBRARIES) -o $@
