# Prints what GTKWave made of a save file, then takes a screenshot.
gtkwave::nop
puts "marker [gtkwave::getMarker]"
puts "left [gtkwave::getWindowStartTime]"
puts "right [gtkwave::getWindowEndTime]"
for {set n 0} {$n < [gtkwave::getTotalNumTraces]} {incr n} {
    # Comments and spacers have one of these flags; the other traces are signals.
    if {([gtkwave::getTraceFlagsFromIndex $n] & 0x20200) == 0} {
        set hidden [expr {[gtkwave::getTraceFlagsFromIndex $n] & 0x1000}]
        puts "signal [expr {$hidden ? {folded} : {shown}}] [gtkwave::getTraceNameFromIndex $n]"
    }
}
flush stdout
source [file join [file dirname [info script]] .. .. waves screenshot.tcl]
