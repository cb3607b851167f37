// A plate of 2 by 1 with a round hole. The .msh files here are made from it by Gmsh 4.8:
//     gmsh -2 plate.geo -format msh41 -o plate41.msh
//     gmsh -2 plate.geo -format msh22 -o plate22.msh
// The outer loop runs clockwise, and so do the triangles. The hole's centre is saved, though no triangle uses it.
h = 0.25;
Point(1) = {0, 0, 0, h}; Point(2) = {2, 0, 0, h}; Point(3) = {2, 1, 0, h}; Point(4) = {0, 1, 0, h};
Point(5) = {1, 0.5, 0, h}; Point(6) = {1.25, 0.5, 0, h/2}; Point(7) = {0.75, 0.5, 0, h/2};
Line(1) = {1, 4}; Line(2) = {4, 3}; Line(3) = {3, 2}; Line(4) = {2, 1};
Circle(5) = {6, 5, 7}; Circle(6) = {7, 5, 6};
Curve Loop(1) = {1, 2, 3, 4}; Curve Loop(2) = {5, 6};
Plane Surface(1) = {1, 2};
Physical Point("centre") = {5};
Physical Curve("hot") = {1};
Physical Curve("cold") = {3};
Physical Curve("long sides") = {2, 4};
Physical Curve("hole") = {5, 6};
Physical Surface("plate") = {1};
