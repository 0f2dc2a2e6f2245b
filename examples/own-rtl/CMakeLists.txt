cmake_minimum_required(VERSION 3.21)
project(own_rtl LANGUAGES C)
enable_testing()

find_package(vkcosim 0.1 REQUIRED)
vkcosim_add_test(NAME my_vk2c21 CHIP vk2c21 TOP my_vk2c21 CLOCK 8MHz
                 SOURCES my_vk2c21.sv my_i2c.sv my_lcd_scan.sv)
vkcosim_add_test(NAME my_vk1629 CHIP vk1629 TOP my_vk1629 CLOCK 1MHz
                 SOURCES my_vk1629.sv my_led_scan.sv)
