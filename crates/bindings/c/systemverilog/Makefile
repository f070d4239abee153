# Runs the DCTI test bench under Verilator 5: make PICTURE=picture.y4m

ROOT := ../../../..
LIBRARY ?= $(ROOT)/target/release/libfeaturebox_c.a
BUILD ?= $(ROOT)/target/verilator
SOURCES := dcti.vlt featurebox.sv dcti_bench.sv $(ROOT)/xtask/verilog/dcti.v

.PHONY: run
run: $(BUILD)/Vdcti_bench
	$< +picture='$(PICTURE)' $(if $(FIELDS),+fields=$(FIELDS))

# The run is short, so optimising the C++ would take longer than it saves.
$(BUILD)/Vdcti_bench: $(SOURCES) $(LIBRARY)
	rm -f $@
	verilator --binary -j 2 --Mdir $(BUILD) --top-module dcti_bench -MAKEFLAGS 'OPT_FAST= OPT_GLOBAL=' \
	  $(SOURCES) $(abspath $(LIBRARY)) -LDFLAGS -ldl
