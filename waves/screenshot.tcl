# Saves GTKWave's window as a PNG beside the dump, and quits. It needs no screen:
#   xvfb-run -a -s '-screen 0 1280x800x24' gtkwave -S screenshot.tcl run.fst run.gtkw
# The window is drawn only while GTKWave handles events.
for {set n 0} {$n < 25} {incr n} {
    gtkwave::nop
    after 20
}
gtkwave::/File/Grab_To_File "[file rootname [gtkwave::getDumpFileName]].png"
gtkwave::/File/Quit
