cmake_minimum_required(VERSION 3.18)
project(booleansolve LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(BOOLEANSOLVE_SANITIZE "" CACHE STRING "The value of -fsanitize=, or nothing")

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(Threads REQUIRED)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS lib/kernels/*.cpp)

# Each instruction set gets a module of its own. Within one library the linker could pick the
# AVX-512 copy of an inline function for code that must run everywhere.
function(add_kernels name)
  nanobind_add_module(${name} NOMINSIZE ${sources})
  target_compile_definitions(${name} PRIVATE BOOLEANSOLVE_MODULE=${name})
  target_compile_options(${name} PRIVATE -Wall -Wextra ${ARGN})
  target_link_libraries(${name} PRIVATE Threads::Threads)
  if(BOOLEANSOLVE_SANITIZE)
    # Instrumenting the flattened solvers would take many minutes.
    target_compile_options(${name} PRIVATE
      -fsanitize=${BOOLEANSOLVE_SANITIZE} -fno-sanitize-recover=all -O1 -g1 -Dflatten=noinline)
    target_link_options(${name} PRIVATE -fsanitize=${BOOLEANSOLVE_SANITIZE})
  endif()
  install(TARGETS ${name} LIBRARY DESTINATION booleansolve/kernels)
endfunction()

add_kernels(_portable)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  set(avx2 -mavx2 -mbmi -mbmi2 -mpopcnt)
  add_kernels(_avx2 ${avx2})
  add_kernels(_avx512 ${avx2} -mavx512f -mavx512bw -mavx512vl -mavx512dq -mprefer-vector-width=512)
endif()
