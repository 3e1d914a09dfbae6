"""IFLA's and RDA's value vocabularies, by the codes that records use. "Unknown" and "other" say nothing."""

_UNIMARC = "http://iflastandards.info/ns/unimarc/terms/"
_RDA = "http://rdaregistry.info/termList/"


def _unimarc(name: str, codes: str) -> dict[str, str]:
    return {code: f"<{_UNIMARC}{name}{code}>" for code in codes.split()}


def _rda(name: str, pairs: str) -> dict[str, str]:
    return {pair[:-5]: f"<{_RDA}{name}/{pair[-4:]}>" for pair in pairs.split()}


AUDIENCES = _unimarc("tac#", "a b c d e k m")
FREQUENCIES = _unimarc("continuingfreq#", "a b c d e f g h i j k l m n o p y")
FILE_TYPES = _unimarc("ter#", "a b c d e f g h i j v")
COMPUTER_CARRIERS = _unimarc("elecsmd#", "a b c f h j m o r")
SCORE_FORMATS = _unimarc("tos#", "a b c d e f g h i j k l m n o p")
SOUND_CARRIERS = _unimarc("soundfor#", "a b c d e f g h")
FILM_COLOURS = _unimarc("viscol#", "a b c")
FILM_SOUND = _unimarc("vissnd#", "a b y")
FILM_CARRIERS = _unimarc("visfor#", "a b c g h j k l")
FILM_TECHNIQUES = _unimarc("vistec#", "a b c")
VIDEO_CARRIERS = _unimarc("visfov#", "a b c d e")
VIDEO_FORMATS = _unimarc("vispfv#", "a b c d e f g h i j k")
GRAPHIC_FORMS = _unimarc("graphicssmd#", "a b c d e f h i k m")
GRAPHIC_FUNCTIONS = _unimarc("graphicsfd#", "aa ab ac ad ae af ag ah ai aj ak an as au")
DRAWING_TECHNIQUES = _unimarc(
    "graphicstd#",
    """
    aa ab ac ad ae af ag ah ai aj ak al am an ba bb bc bd be bf bg bh bi bj bk bl
    """,
)
PRINT_TECHNIQUES = _unimarc(
    "graphicstp#",
    """
    ba bb bc bd be bf bg bh bi bj bk bl bm bn ca cb cc cd ce cf cg ch ci cj ck
    """,
)
OBJECT_FORMS = _unimarc(
    "3dsmd#",
    """
    aa ab ac ad ae af ag ah ai aj ak al am an ao ap aq ar as at az ba bb bc bd be bf bg bh bi bj
    """,
)
OBJECT_MATERIALS = _unimarc(
    "3dmat#",
    """
    aa ab ac ad ae af ag ah ba ca da db dc dd df ea eb fa fb fc fd ga ha ia
    """,
)
MAP_COLOURS = _unimarc("cartcol#", "a b")
MAP_FORMS = _unimarc("cartfor#", "a b c d e f g h i j")
MAP_RELIEFS = _unimarc("cartrel#", "a b c d e f g h i j k")
MAP_PROJECTIONS = _unimarc(
    "cartpro#",
    """
    aa ab ac ad ae af ag au az ba bb bc bd be bf bg bh bi bj bk bl bm bu bz ca cb cc cd ce cf cg ch cp cu cz da db
    dc dd de df dg dh di
    """,
)
KEYS = _unimarc(
    "key#",
    """
    a ab abm am axm b bb bbm bm c cb cm cx cxm d db dm dxm e eb ebm em f fm fx fxm g gb gm gxm
    """,
)
KEYS |= _unimarc("chm#", "01 02 03 04 05 06 07 08 09 10 11 12 13")
MUSICAL_FORMS = _unimarc(
    "fom/",
    """
    abs acc acl acm agn ai ain aka ala alb all alm ame an ana ane ant app ar ara ari ark arn ars aub azm azs azt bac
    bad bag bai bal bar bat bbp bcs bd bde bdi bea beg ben bfm bg bgk bhn bic bkb bkg bkm bl blc bll blo blt bol bou
    bra brg brr brt bru bsd bst bt btd bto btq bur bwg byc cab cac cad cal can cav cb cc cch ccl ccn cdg cdo cdt cfr
    cg cga ch cha chc chh chn cho chp chr chs cht chz ckw cl cld cli cll clu cly cmg cmm cmn cmp cn cnd cnl cnr cns
    co cob cop cou cow cp cpl cpm cpr cr cra cre cri crr crt cs csa cse csg csn css cst csy ct ctc ctd ctf ctg cti
    ctl cto ctp cue cy cyd cz czn czp czs czt dbl dec des dev df dia dim din dix dmk dod dox drh drs dsg dtr dts due
    dui dv eco egl ele elm elx ely ens ent enw epo ept est ext fad faf far fax fea fg fin fla fls fm fmm fnd fnk fns
    fol for fox frd frj fro frs fso ft fum fur fus fvm gai gal gas gav gch gig gle glo gm gop gos gra gre gro gym
    gyp hab had hal hem hip hit hoq hpp hrk hum hy hym idy iex imp imu in inc ind ing inm int inv iph ipp iru itd
    itn itt ivu jep jgg jig jot jub jus jz kld kol kra kuj kyr lai lam lau lby lds ldy lec les lgu li lic lid lir
    lit lmz lnd lod lou lty luc lyh mat maz mbm mc mcc md mda mdc mds mdy mgg mgs mi mim mld mlg mls mmd mme mmm mmo
    mng mnh mo mod mon mor mp mph mqu mr ms msc msq mst mtb mth mtp mtz mu mum mun mus mut mxx mym mz nat nau nc nen
    noe nom non nov nry ntz nwa nww obk oct ode ofd off ogm ons op opb opc opf opm ops opt opu or ora orm ov pad pae
    pbr pch pco pdd pdv pdy pev pf pg pgl phy piv plc ple plk pll plo plr pls plt plu pm pmk pmm pnk po pol pot pp
    pph ppo prd pre prf prg prl prm pro prt prz ps psa psd psl psp psr pst pt ptn ptt pv pzz qav qdl qiv qua qui quo
    rad ram rao rap rc rct rd rde rdv rdw rec ree rej rem rer res rev rg rgg rgl rgr rhb rhl ri rig ris rit rjk rmc
    rmy rmz rot rp rq rsc rsp rtg rtt rue rug rum sad sae sai san sar scc scd sce sch scp scs sct sdh sdr sep seq
    sev sex sft sg sgl sha shm si sic ska skt sll slq sls slt smb sml sn snd snt sol sou sp spi sps spt sq srb srd
    srm srv ssp sss st ste sth sto str sts stt su swi sww sy syc syd sym syo tar tc tcn tct tdn tem ten ter tex tfm
    thr ths tir tmb tnc tng tod tom ton tou tra trd trg tri trl trm tro trq trs trt trz ts ttt tum tvo two vau vil
    vir vlc vln vlt vly vnz voc vol vr vra vrg vri vrl vrr vrs vsp vvn wem wom wsg wz yar zam zap zar zmb zop zor
    zwi
    """,
)
PERFORMANCE_MEDIA = _unimarc(
    "mop/",
    """
    bah bbb bbd bbh bbu bca bcb bch bcl bco bct bcu bdx beu bhh bho bht bkb blu bol bop bph brh bse bsh bsx btb btr
    btu bun bvb bwt bzz cch cme cmi cre cun cve cwo czz eco ecs ect eds eea eli ely ema eme emu eos esp esy eta eth
    eun ezz kab kac kba kca kce kch kcl kco kcy kfp kgl khm khp kmp kor kpf kps kre ksi ksp kst kun kvg kzz mah mbo
    mbr mbs mbw mbx mcb mck mcl mco mgh mgt mha mhg mjh mla mmc mme mmi mml mms moc mpo mpp mra mss msw mtf mui mun
    mwd mwh mzz oba obi obr ocb och oco odo ofu oga oie oiv oja ope orb osb ost oun owi ozz pab pad pag pan pbb pbd
    pbe pbl pbo pbp pbr pca pcb pcc pcg pch pci pco pcr pct pcu pcv pcw pcy pdr pds pfc pfd pfl pgn pgo pgu pha phb
    phh pir pje pji pli plj pmb pmc pmd pme pnv pra prs prt psc pse psl psm psn psp pst psw pta ptb ptc pte ptg pti
    ptl ptm pto ptr ptt ptx pun pvi pvs pwh pwm pwo pxr pxy pza pzz qce qch qco qlc qzz sar sba sbt sbu scr sdb sfi
    sgu sli sln sny sob spo sre stm sun sva svc svd sve svg svl svp szz tal tat tbb tbi tbj tbl tbo tch tci tcs tct
    tcz tgu tha thg tih tkh tko tkt tlf tlg tlu tma tmd tpi tps tpx tqa tsh tsi tth ttn tud tuk tun tvi tzi tzz val
    vbr vbs vca vcs vct vcv vhc vma vms vrc vre vrm vrw vso vte vun vwo vzz wau wba wbh wbn wbp wch wcl wcm wcr wdb
    wdi wdp wdu wdv weh wfa wfg wfi wfl wga wge whp wmo wmu wna woa wob woh wpi wpo wpp wra wre wro wsa wsh wsn wsr
    wsu wun wvu wzz zab zac zas zat zaw zda zel zes zju zmi zwp zzz
    """,
)

ILLUSTRATIONS = _rda("IllusContent", "a:1014 b:1008 c:1012 d:1008 e:1011 h:1002 i:1001 j:1004 k:1003 l:1013 o:1006")
FONT_SIZES = _rda("fontSize", "d:1002")
SOUND_CHANNELS = _rda("configPlayback", "a:1001 b:1002 c:1003")
CONTENT_TYPES = _rda(
    "RDAContentType",
    """
    crd:1001 cri:1002 crm:1003 crt:1004 crn:1005 crf:1006 cod:1007 cop:1008 ntv:1009 ntm:1010 prm:1011 snd:1012
    spw:1013 sti:1014 tci:1015 tcm:1016 tcn:1017 tct:1018 tcf:1019 txt:1020 tdf:1021 tdm:1022 tdi:1023
    """,
)
MEDIA_TYPES = _rda("RDAMediaType", "s:1001 h:1002 c:1003 p:1004 g:1005 e:1006 n:1007 v:1008")
# The two-letter codes are MARC 21's; the three-letter ones are those of the French code, RDA-FR.
CARRIER_TYPES = _rda(
    "RDACarrierType",
    """
    sg:1002 se:1003 sd:1004 si:1005 sq:1006 ss:1007 st:1008 ck:1011 cb:1012 cd:1013 ce:1014 ca:1015 cf:1016 ch:1017
    cr:1018 ha:1021 he:1022 hf:1023 hb:1024 hc:1025 hd:1026 hh:1027 hg:1028 pp:1030 mc:1032 mf:1033 mr:1034 gd:1035
    gf:1036 gc:1037 gt:1039 gs:1040 eh:1042 es:1043 no:1045 nn:1046 na:1047 nb:1048 nc:1049 vc:1051 vf:1052 vr:1053
    hj:1056 nr:1059 vd:1060 mo:1069
    nga:1049 nda:1048 ned:1059 sea:1004 sec:1004 vba:1052 vcc:1060 cde:1013 ceb:1018
    """,
)
