fsmith_test(support)
