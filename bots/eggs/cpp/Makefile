CXXFLAGS ?= -std=c++17 -O2 -Wall -Wextra

main: main.cpp client.hpp
	$(CXX) $(CXXFLAGS) -o $@ main.cpp
