% Writes hobby.txt, which is kept in tests/answers/data: mpost -numbersystem=double hobby.mp
def pr(expr z) = decimal xpart z & " " & decimal ypart z & " " enddef;
def keep(expr p) =
  string s; s := "M" & pr(point 0 of p);
  for i = 1 upto length p: s := s & "C" & pr(postcontrol i-1 of p) & pr(precontrol i of p) & pr(point i of p); endfor
  write s to "hobby.txt";
enddef;
z0 = (0,0); z1 = (60,40); z2 = (40,90); z3 = (10,70); z4 = (30,50);
keep(z0..z1..z2..z3..z4);
keep(z0..z1..z2..z3..z4..cycle);
keep(z0{up}..z1..z2{left}..z3..{right}z4);
keep(z0{curl 0}..z1..z2..{curl 3}z3);
keep(z0..tension 2..z1..tension 0.75 and 3..z2..z3..cycle);
keep(z0{(1,4)}...{(10,6)}z1..z2);
keep(z0..z1--z2..z3..z4);
keep(z0..z1..controls (80,60) and (70,100)..z2..z3..cycle);
keep(z0..z1..cycle);
keep(z0..z1..z1..z2..z3);
end
