echo s SATISFIABLE
echo v -x1 x2
