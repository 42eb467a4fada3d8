fsmith_test(regex SOURCES regex_test.cpp LINKS fsmith_regex fsmith_pcre2_oracle)
