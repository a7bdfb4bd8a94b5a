// What the runtime alone takes to start and stop: the peer of the start-up benchmark.
return 0;
