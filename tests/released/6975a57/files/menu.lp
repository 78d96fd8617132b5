\ENCODING=ISO-8859-1
Minimize
 cost: 2 purée + 3 soup + 4 crème + 6 tart
Subject To
 entrée: purée + soup >= 1
 dessert: crème + tart >= 1
 légèreté: purée + crème <= 1
Binaries
 purée soup crème tart
End
