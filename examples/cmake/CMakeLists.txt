cmake_minimum_required(VERSION 3.13)
project(option C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(HUPS REQUIRED IMPORTED_TARGET hups-1.0)

add_executable(option ../asian-option.c)
target_link_libraries(option PkgConfig::HUPS m)
