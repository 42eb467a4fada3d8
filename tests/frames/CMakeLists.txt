fsmith_test(frames LINKS fsmith_frames)
