fsmith_test(support SOURCES system_test.cpp text_test.cpp)
