# A user's project, which install.sh builds.
# SPDX-License-Identifier: GPL-3.0-or-later
cmake_minimum_required(VERSION 3.13)
project(user C)
find_package(nfft3 1.0 REQUIRED COMPONENTS nfft3_applications)

add_executable(readme ${README_PROGRAM})
target_link_libraries(readme nfft3::nfft3)

add_executable(surface ../../examples/scattered/surface.c)
target_link_libraries(surface nfft3::nfft3_applications m)

add_executable(user user.c)
target_compile_definitions(user PRIVATE WITH_FLOAT)
target_link_libraries(user nfft3::nfft3f)
if(WITH_LONG_DOUBLE)
  target_compile_definitions(user PRIVATE WITH_LONG_DOUBLE)
  target_link_libraries(user nfft3::nfft3l)
elseif(TARGET nfft3::nfft3l)
  message(FATAL_ERROR "there is a target for long double, but no library")
endif()

if(TARGET nfft3::nfft3_mpi)
  add_executable(reconstruct ../../examples/mpi/reconstruct.c)
  target_link_libraries(reconstruct nfft3::nfft3_mpi m)
endif()
