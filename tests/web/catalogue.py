"""A small catalogue with something for each kind of page. Everything that isn't public holds the word SECRET."""

BASE = "https://data.example.org/"

RECORDS = """
= nx#a A1
010 ## $a0000000121012885
101 ## $aeng
103 ## $a 18471108 $b 19120420
200 #1 $aStoker$bBram$f1847-1912
340 ## $aIrish novelist and theatre manager.
400 #1 $aStoker$bAbraham
700 #1 $7ba0yca0y$8engrus$aСтокер$bБрэм
830 ## $aSECRET note of the cataloguer

= nx#a A2
200 #1 $aŽemaitė$f1845-1921
400 #1 $aŽymantienė$bJulija

= nx#b A3
210 02 $aHarbour Press
510 02 $3A4$5a$aQuay Press

= nx#b A4
210 02 $aQuay Press
510 02 $3A3$5b$aHarbour Press

= nx#j S1
250 ## $aVampires
450 ## $aUndead
550 ## $3S2$5g$aMonsters

= nx#j S2
250 ## $aMonsters

= nx#c P1
215 ## $aTransylvania (Romania)

= nam B1
010 ## $a978-0-14-143984-6
100 ## $a20200101d2003    m  y0engy50      ba
101 0# $aeng
200 1# $aDracula$fBram Stoker
210 ## $aLondon$cHarbour Press$d2003
215 ## $a454 p.$d20 cm
606 ## $3S1$aVampires
607 ## $3P1$aTransylvania (Romania)
700 #1 $3A1$aStoker$bBram$f1847-1912$4070
830 ## $aSECRET note on the edition
852 ## $aCentral$bStacks$j823 STO$xSECRET remark
995 ## $fSECRET0001$k823 STO

= nam B2
100 ## $a20200101d1897    m  y0engy50      ba
101 0# $aeng
200 1# $aDracula$fby Bram Stoker
210 ## $aWestminster$cConstable$d1897
700 #1 $3A1$aStoker$bBram$f1847-1912$4070

= nam B3
100 ## $a20200101d1979    m  y0frey50      ba
101 1# $afre$ceng
200 1# $aDracula$fBram Stoker$gtraduit par Jeanne Exemple
210 ## $aParis$cLe Quai$d1979
454 #1 $tDracula
700 #1 $3A1$aStoker$bBram$f1847-1912$4070
702 #1 $aExemple$bJeanne$4730

= nam B4
100 ## $a20200101d2010    m  y0engy50      ba
101 0# $aeng
200 1# $aReading Stoker$ea guide
210 ## $aDublin$cQuay Press$d2010
600 #1 $3A1$aStoker$bBram$f1847-1912
606 ## $3S1$aVampires
710 02 $3A4$aQuay Press$4070

= nas J1
011 ## $a0028-0836
100 ## $a20200101a19909999m  y0lity50      ba
101 0# $alit
200 1# $aKnygų žurnalas
210 ## $aVilnius$d1990-

= naa R1
100 ## $a20200101d2001    m  y0lity50      ba
101 0# $alit
200 1# $aApie Marčią$fŽemaitė
463 #1 $1001J1$12001#$aKnygų žurnalas$v2001, Nr. 3, p. 5-9
700 #1 $3A2$aŽemaitė$f1845-1921$4070
"""
