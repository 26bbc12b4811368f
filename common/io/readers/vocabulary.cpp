// To add a word, write it as it is spelt, between bars. Case, accents, blanks and punctuation do not count.
// Within an entry the order is English, German, French, Spanish, Italian, Portuguese, Dutch, Polish, Russian,
// Ukrainian, Turkish, the Nordic languages, Chinese and Japanese.

#include "common/io/readers/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <cctype>
#include <unordered_map>

#include "common/io/text/folding.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

struct Headers {
  Field field;
  int rank;                  // below 0 for a word that is short, or has other senses
  std::string_view phrases;  // a field's first is its name in messages
};

struct Phrases {
  Word word;
  std::string_view phrases;
};

// clang-format off
constexpr std::array header_table{
  Headers{Field::name, 0,
    "name|label|designation|Bezeichnung|Benennung|nom|libellé|nombre|designación|etiqueta|nome|designazione|"
    "denominazione|etichetta|designação|naam|benaming|nazwa|название|наименование|имя|назва|найменування|isim|ismi|"
    "adı|namn|benämning|navn|betegnelse|nimi|nimike|heiti|nafn|名称|名稱|名字|品名|名前|部品名|部材名|パーツ名"},
  Headers{Field::name, -1,
    "part|parts|item|component|element|Teil|Bauteil|pièce|pieza|pezzo|peça|onderdeel|formatka|część|деталь|детали|"
    "деталі|parça|ad|del|detalj|emne|osa|零件|部件|板件|工件|部品|部材|パーツ"},
  Headers{Field::name, -2,
    "description|desc|title|Beschreibung|descripción|descrizione|descrição|omschrijving|beschrijving|opis|описание|"
    "опис|açıklama|tanım|beskrivning|beskrivelse|kuvaus|lýsing|描述|说明|説明"},
  Headers{Field::number, 0,
    "id|ref|reference|code|mark|pos|position|referencia|código|codice|riferimento|kod|kodu|lp|код|поз|позиция|"
    "позиція|артикул|обозначение|sıra|sıra no|序号|序號|编号|編號|番号|品番"},
  Headers{Field::number, -1, "#|no|nr|n|num|number|Nummer|numéro|numer|номер|nro"},
  Headers{Field::length, 0,
    "length|lenght|len|lng|Länge|Laenge|longueur|long|longitud|largo|lunghezza|lungh|lung|comprimento|lengte|długość|"
    "длина|довжина|uzunluk|uzunluğu|längd|længde|lengde|pituus|lengd|长度|長度|长|長|長さ"},
  Headers{Field::length, -1, "l|lg|lgth|comp|compr|dł|dług|д|дл|boy|boyu"},
  Headers{Field::width, 0,
    "width|wid|wide|Breite|largeur|larg|ancho|anchura|larghezza|largh|largura|breedte|szerokość|ширина|genişlik|"
    "genişliği|bredd|bredde|leveys|breidd|宽度|寬度|宽|寬|幅|巾|横幅"},
  Headers{Field::width, -1, "w|b|wd|wdth|breadth|br|szer|ш|шир|en|eni|横|よこ|ヨコ"},
  Headers{Field::height, 0,
    "height|ht|Höhe|Hoehe|hauteur|haut|alto|altura|altezza|hoogte|wysokość|высота|висота|yükseklik|höjd|højde|høyde|"
    "korkeus|hæð|高度|高|高さ"},
  Headers{Field::height, -1, "h|hgt|wys|в|縦|たて|タテ"},
  Headers{Field::depth, 0,
    "depth|Tiefe|profondeur|profundidad|fondo|profondità|profundidade|diepte|głębokość|глубина|глибина|derinlik|djup|"
    "dybde|syvyys|dýpt|深度|深|奥行|奥行き"},
  Headers{Field::depth, -1, "d|г"},
  Headers{Field::size, 0,
    "size|sizes|dimensions|dimension|Maß|Maße|Abmessung|Abmessungen|Format|Größe|taille|medidas|medida|dimensiones|"
    "dimensioni|misure|dimensões|tamanho|afmeting|afmetingen|maat|maten|formaat|wymiar|wymiary|размер|размеры|"
    "габариты|розмір|розміри|ölçü|ölçüler|ölçüsü|ebat|boyut|mått|storlek|mål|størrelse|mitat|koko|stærð|尺寸|规格|"
    "規格|寸法|サイズ"},
  Headers{Field::size, -1, "section|cross section|Querschnitt|sección|sezione|przekrój|сечение|переріз|截面|断面"},
  Headers{Field::thickness, 0,
    "thickness|thick|thk|Dicke|Stärke|Staerke|Materialstärke|épaisseur|ép|espesor|grosor|grueso|spessore|sp|"
    "espessura|dikte|grubość|толщина|товщина|kalınlık|kalınlığı|tjocklek|tykkelse|paksuus|þykkt|厚度|厚|板厚|厚さ|"
    "厚み"},
  Headers{Field::thickness, -1, "t|th|thck|gauge|esp|gr|grub|т|толщ|tj"},
  Headers{Field::unit, 0,
    "unit|Einheit|unité|unidad|unità|unidade|eenheid|jednostka|ед. изм.|birim|enhet|enhed|yksikkö|单位|單位|単位"},
  Headers{Field::quantity, 0,
    "quantity|qty|quant|qnty|count|copies|Anzahl|Anz|Menge|Stückzahl|Stueckzahl|quantité|qté|cantidad|cant|quantità|"
    "qtà|quantidade|qtd|qtde|aantal|ilość|liczba|количество|кол-во|к-во|кількість|к-сть|к-ть|кіл-ть|adet|adedi|"
    "miktar|antal|antall|määrä|lukumäärä|kappalemäärä|fjöldi|数量|數量|件数|片数|块数|张数|個数|枚数|員数"},
  Headers{Field::quantity, -1,
    "number of parts|number of pieces|number of panels|number of items|no of parts|no of pieces|no of panels|pcs|"
    "num parts|num pieces|num items|number required|number needed|no required|no reqd|how many|pieces|q|demand|"
    "amount|no off|off|Stück|Stueck|Stk|nombre de pièces|nb|nbre|piezas|unidades|uds|pezzi|pz|peças|qt|stuks|szt|"
    "sztuk|шт|штук|кол|st|ant|kpl|magn|数"},
  Headers{Field::quantity, -2, "needed|required|units|sets|multiplier|times|repeat|repeats|Sätze|комплектов|套数"},
  Headers{Field::on_hand, 0, "stock|sheets|boards|panels|Platten|panneaux|tableros|chapas|platen|skivor|plader|plater"},
  Headers{Field::on_hand, -1,
    "in stock|on hand|available|inventory|remaining|have|owned|stock level|number of sheets|no of sheets|"
    "number of boards|no of boards|number in stock|no in stock|num sheets|number on hand|number available|Bestand|"
    "Lager|auf Lager|Lagerbestand|Vorrat|vorrätig|vorhanden|verfügbar|en stock|disponible|disponibles|existencias|"
    "giacenza|disponibili|scorta|estoque|em estoque|disponível|voorraad|op voorraad|beschikbaar|stan|na stanie|"
    "magazyn|dostępne|arkusze|остаток|наличие|в наличии|склад|на складе|листов|залишок|наявність|в наявності|"
    "на складі|листів|stok|stokta|mevcut|i lager|på lager|lagersaldo|saldo|beholdning|varasto|varastossa|库存|庫存|"
    "在庫|在庫数"},
  Headers{Field::material, 0,
    "material|material name|Werkstoff|matériau|matière|nom matériau|nom matière|nombre material|materiale|"
    "nome materiale|materiaal|materiału|материал|материала|матеріал|матеріалу|malzeme|malzemesi|materiaali|efni|材料|"
    "材质|材質|素材"},
  Headers{Field::material, -1,
    "materials|mat|matl|mtl|material type|species|wood|substrate|decor|Dekor|Holzart|essence|madera|legno|madeira|"
    "houtsoort|декор|träslag|基材|樹種"},
  Headers{Field::board, 0,
    "board|sheet|board type|sheet type|stock type|sheet good|sheet goods|sheet stock|plywood|ply|glass|fabric|cloth|"
    "metal|alloy|Glas|Stoff|Platte|Plattentyp|Plattenart|tablero|chapa|placa|plaat|płyta|arkusz|плита|лист|levha|"
    "plaka|skiva|plade|levy|板材|板种|板種"},
  Headers{Field::board, -1, "panel|plate|core|panneau|pannello|painel|paneel|панель"},
  Headers{Field::colour, 0,
    "colour|color|grade|finish|surface|veneer|laminate|Farbe|Oberfläche|Furnier|couleur|coloris|finition|acabado|"
    "colore|finitura|cor|acabamento|kleur|afwerking|kolor|цвет|колір|renk|rengi|färg|farve|farge|väri|litur|颜色|"
    "顏色|花色|饰面|色|カラー|仕上げ"},
  Headers{Field::kind, 0,
    "type|kind|category|class|Typ|Art|Kategorie|catégorie|tipo|categoria|soort|categorie|rodzaj|kategoria|тип|вид|"
    "категория|категорія|tür|türü|tip|cinsi|kategori|tyyppi|类型|類型|类别|種類|種別|区分"},
  Headers{Field::grain, 0,
    "grain|grain direction|grained|has grain|Maserung|Maserrichtung|Faserrichtung|Faser|fil|sens fil|veta|"
    "dirección veta|sentido veta|venatura|direzione venatura|fibra|veio|sentido veio|nerf|nerfrichting|draadrichting|"
    "houtnerf|słoje|słój|słojów|usłojenie|usłojenia|волокна|волокон|damar|su yönü|suyu|fiberriktning|ådring|"
    "åreretning|fiberretning|syysuunta|纹理|紋理|木纹|木紋|纹路|纹向|木目"},
  Headers{Field::grain, -1,
    "orientation|direction|texture|fiber|fibre|Richtung|Struktur|sens|sentido|richting|kierunek|struktura|текстура|"
    "текстуры|текстури|ориентация|направление|орієнтація|напрямок|desen|yön|riktning|retning|suunta|方向"},
  Headers{Field::fixed, 0, "fixed|oriented|no rotate|no rotation|lock rotation"},
  Headers{Field::fixed, -1, "locked|lock|orientation lock|lock orientation|keep orientation"},
  Headers{Field::rotate, 0,
    "rotate|can rotate|may rotate|rotation|rotations|rotatable|rotating|allow rotation|allow rotate|rotation allowed|"
    "can turn|may turn|turnable|drehen|drehbar|Drehung|pivoter|tourner|rotar|girar|rotación|ruota|ruotare|ruotabile|"
    "rotazione|rotação|rotacionar|rodar|draaien|draaibaar|roteren|obrót|obrotu|obracanie|obracać|поворот|поворота|"
    "вращение|вращения|вращать|поворачивать|обертання|обертати|döndür|döndürme|dönebilir|döndürülebilir|rotera|"
    "roteras|roteres|roterbar|roter|rotere|rotasjon|kääntö|kierto|旋转|旋轉|回転"},
  Headers{Field::rotate, -1, "turn|rot|flip"},
  Headers{Field::banding, 0, "L1|L2|W1|W2|B1|B2|Д1|Д2|Ш1|Ш2"},
  Headers{Field::enabled, 0,
    "enabled|active|include|aktiv|actif|activo|attivo|ativo|actief|aktywny|активно|aktif|启用|有効"},
  Headers{Field::extra, 0,
    "extra|extras|extra copies|extra quantity|extra qty|max extra|optional copies|optional quantity|optional qty|"
    "filler|fillers|filler quantity|filler qty|zusätzlich|Füllteile|supplémentaires|adicionales|aggiuntivi|dodatkowe|"
    "дополнительно|додатково"},
  Headers{Field::priority, 0,
    "priority|prio|urgency|urgent|rush|Priorität|Dringlichkeit|priorité|prioridad|priorità|prioridade|prioriteit|"
    "priorytet|приоритет|пріоритет|öncelik|prioritet|prioriteetti|优先级|優先度"},
  Headers{Field::due, 0,
    "due|due date|date due|due by|due on|deadline|delivery date|ship date|needed by|need by|required by|date needed|"
    "date required|Termin|Liefertermin|Lieferdatum|fällig|Fälligkeit|échéance|date de livraison|délai|"
    "fecha de entrega|vencimiento|scadenza|data di consegna|data de entrega|prazo|leverdatum|срок|термін|"
    "teslim tarihi|leveransdatum|leveringsdato|toimituspäivä|交期|交货日期|納期"},
  Headers{Field::angles, 0,
    "angles|allowed angles|rotation angles|Drehwinkel|angles de rotation|ángulos|angoli|ângulos|hoeken|kąty|углы"},
  Headers{Field::mirror, 0,
    "mirror|may mirror|can mirror|allow mirror|mirror allowed|mirroring|may flip|can flip|allow flip|spiegeln|"
    "spiegelbar|miroir|espejo|specchia|espelhar|spiegelen|lustro|зеркало"},
  Headers{Field::pair, 0,
    "pair|pairs|handed|left and right|left right|LH RH|Paar|Paare|paire|paires|pareja|coppia|пара"},
  Headers{Field::fill_holes, 0,
    "fill holes|may fill holes|use holes|parts in holes|part in part|holes may be filled|Löcher füllen"},
  Headers{Field::in_holes, 0, "in holes|in hole|may lie in holes|nest in holes|in Löchern"},
  Headers{Field::density, 0, "density|Dichte|densité|densidad|densità|densidade|dichtheid|gęstość|плотность|密度"},
  Headers{Field::cut_speed, 0,
    "cut speed|cutting speed|feed rate|Schnittgeschwindigkeit|Vorschub|vitesse de coupe|velocidad de corte|"
    "velocità di taglio|snijsnelheid|скорость резки"},
  Headers{Field::pierce_time, 0,
    "pierce time|piercing time|pierce seconds|Einstechzeit|temps de perçage|tiempo de perforación|время врезки"},
  Headers{Field::clamps, 0, "clamps|clamp|Spanner|Spannpratzen|pinces|mordazas|pinze|klemmen|зажимы"},
  Headers{Field::kerf, 0,
    "kerf|gap|part gap|spacing|part spacing|Schnittfuge|Teileabstand|trait de scie|separación|rzaz|пропил|зазор"},
  Headers{Field::section, 0, "profile|Profil|perfil|profilo|profiel|профиль|профіль|profiili|型材"},
  Headers{Field::cost, 0,
    "cost|price|unit cost|unit price|Preis|Kosten|Einzelpreis|Stückpreis|prix|prix unitaire|coût|precio|coste|costo|"
    "prezzo|preço|custo|prijs|cena|koszt|цена|стоимость|ціна|вартість|fiyat|fiyatı|maliyet|pris|kostnad|hinta|verð|"
    "价格|價格|单价|單價|成本|価格|単価|値段"},
  Headers{Field::rate, 0, "rate|m2|sqm|qm|sq ft|sqft|ft2|square|kg|м2|平方米|平米|㎡"},
  Headers{Field::trim, 0,
    "trim|margin|left trim|right trim|top trim|bottom trim|trim left|trim right|trim top|trim bottom|edge trim|"
    "left margin|right margin|top margin|bottom margin|margin left|margin right|margin top|margin bottom|"
    "Besäumung|marge|margen|margine|margem|refilo|margines|обрезка|обрізка|marginal|修边"},
  Headers{Field::bin, 0, "bin|bin type|bin id|bin type id"},
  Headers{Field::x, 0, "x|len x|size x|x size|dim x|dimension x|size 1|dim 1|dimension 1|side 1"},
  Headers{Field::y, 0, "y|len y|size y|y size|dim y|dimension y|size 2|dim 2|dimension 2|side 2"},
  Headers{Field::z, 0, "z|len z|size z|z size|dim z|dimension z|size 3|dim 3|dimension 3|side 3"},
  // A header with one of these words is about something else: "Groove depth" is no size of the part.
  Headers{Field::irrelevant, 0,
    "notes|note|comment|comments|remark|remarks|weight|area|volume|perimeter|profit|value|stack|stack id|group id|"
    "min|minimum|reorder|hole|holes|drill|drilling|groove|grooving|dado|rabbet|rebate|offset|expansion|tag|tags|date|"
    "include edging thickness|Bemerkung|Notiz|Gewicht|Fläche|Nut|Bohrung|remarque|poids|rainure|notas|peso|ranura|"
    "observações|opmerking|uwagi|примечание|площадь|паз|примітка|площа|备注|面积|備考|面積"},
};

constexpr std::array word_table{
  // Within headers.
  Phrases{Word::filler,
    "part|parts|item|panel|piece|pieces|sheet|board|blank|component|per|of|in|the|each|needed|required|req|overall|"
    "actual|nominal|Teil|Teile|Bauteil|Platte|Platten|pro|de|du|la|en|del|di|pieza|pezzo|da|do|peça|onderdeel|plaat|"
    "elementu|formatki|płyty|детали|деталей|деталі|заготовки|листа|за|шт|руб|грн|parça|del|板件|零件|部件|部品|部材|"
    "是否|可"},
  // These are the sizes to cut.
  Phrases{Word::raw,
    "raw|rough|cut|cutting|saw|roh|Rohmaß|Zuschnitt|Zuschnittmaß|débit|brut|brute|coupe|cruda|crudo|corte|grezzo|"
    "grezza|taglio|bruto|zaag|zaagmaat|brutto|cięcia|распил|распила|пильная|раскроя|розкрою|kesim|kaba|kap|开料|開料|"
    "下料|裁切|カット"},
  Phrases{Word::finished,
    "finished|finish|final|net|fertig|Fertigmaß|fini|finie|acabado|finito|finita|netto|gotowa|готовая|чистовая|"
    "готова|bitmiş|färdig|færdig|ferdig|成品|完成|仕上|仕上げ|仕上がり"},
  Phrases{Word::with, "with|incl|including|mit|inkl|avec|con|com|met|z|с|з|med|含"},
  Phrases{Word::without,
    "without|excl|excluding|less|minus|ohne|sans|sin|senza|sem|zonder|bez|без|utan|uden|uten|不含"},
  Phrases{Word::negation,
    "no|not|non|don't|cannot|can't|never|lock|locked|fixed|disable|disabled|prevent|forbid|forbidden|ignore|nicht|"
    "kein|keine|gesperrt|ignorieren|pas|não|niet|geen|nie|zakaz|blokada|не|запрет|запретить|заборона|yok|ej|inte|"
    "ikke|ei|不|不可|禁止"},
  Phrases{Word::total,
    "total|totals|subtotal|grand total|sum|Summe|Zwischensumme|gesamt|somme|suma|totale|totaal|razem|итого|всего|"
    "разом|всього|toplam|summa|totalt|i alt|yhteensä|samtals|合计|总计|小计|合計|總計|小計"},

  // Whole cells.
  Phrases{Word::yes,
    "yes|y|true|x|✓|✔|on|allowed|ja|j|wahr|oui|vrai|sí|s|verdadero|vero|sim|verdadeiro|waar|tak|prawda|да|истина|х|"
    "так|істина|evet|var|doğru|sant|sand|sann|kyllä|tosi|是|有|可|√|はい|あり|有り|○|〇"},
  Phrases{Word::no,
    "no|n|false|off|none|n/a|no grain|nein|falsch|keine|ohne|non|faux|aucun|falso|ninguna|nessuna|não|nenhum|nee|"
    "geen|onwaar|nie|brak|fałsz|нет|ложь|ні|немає|hayır|yok|yanlış|nej|nei|ingen|falskt|falsk|usann|ei|epätosi|否|无|"
    "無|不可|いいえ|なし|無し"},
  Phrases{Word::no_limit,
    "∞|inf|infinite|unlimited|any|unbegrenzt|illimité|ilimitado|illimitato|onbeperkt|bez limitu|неограниченно|"
    "необмежено|sınırsız|obegränsat|ubegrænset|ubegrenset|rajaton|不限|无限|無制限"},
  Phrases{Word::pieces,
    "x|pc|pcs|piece|pieces|ea|off|sheet|sheets|boards|St|Stk|Stück|u|ud|uds|pz|un|pç|pçs|stuks|szt|шт|adet|ad|kpl|件|"
    "个|個|块|片|张|張|枚"},
  Phrases{Word::ditto, "ditto|same|as above|〃|dito|idem|jw|то же|同上"},
  Phrases{Word::any_way,
    "any|either|free|both|don't care|optional|egal|beliebig|libre|libera|livre|vrij|dowolny|любое|任意"},
  Phrases{Word::lengthwise,
    "along|along length|lengthwise|lengthways|long grain|with grain|längs|laengs|longitudinal|longitudinale|"
    "in de lengte|wzdłuż|вдоль|по длине|вздовж|уздовж|boyuna|på längden|på langs|pitkittäin|顺纹|竖纹|纵向|長手"},
  Phrases{Word::crosswise,
    "across|perpendicular|along width|cross|crosswise|widthwise|widthways|cross grain|short|short grain|quer|travers|"
    "transversal|trasversale|dwars|in de breedte|w poprzek|поперёк|по ширине|впоперек|упоперек|enine|tvärs|på tvären|"
    "på tværs|på tvers|poikittain|横纹|横向|短手"},
  Phrases{Word::horizontal,
    "horizontal|h|↔|→|waagerecht|orizzontale|horizontaal|poziomo|горизонтально|yatay|horisontell|vandret|vaaka|水平"},
  Phrases{Word::vertical,
    "vertical|v|↕|↑|vertikal|senkrecht|verticale|verticaal|pionowo|вертикально|dikey|lodret|pysty|垂直"},

  // Words by which a cell is known for a material, or a row for something that is not cut from a sheet.
  Phrases{Word::material,
    "ply|plywood|MDF|HDF|MFC|OSB|MDP|chipboard|particleboard|particle board|hardboard|blockboard|melamine|laminate|"
    "veneer|birch|oak|maple|walnut|pine|beech|ash|cherry|poplar|acrylic|glass|steel|aluminium|aluminum|white|black|"
    "Sperrholz|Multiplex|Spanplatte|Tischlerplatte|Birke|Birken|Eiche|Eichen|Buche|Buchen|Fichte|Kiefer|weiß|"
    "contreplaqué|aggloméré|mélaminé|chêne|bouleau|blanc|contrachapado|aglomerado|melamina|roble|abedul|blanco|"
    "compensato|truciolare|multistrato|rovere|betulla|bianco|compensado|carvalho|branco|spaanplaat|berken|eiken|"
    "sklejka|wiórowa|dąb|brzoza|biały|фанера|ДСП|ЛДСП|МДФ|ДВП|ХДФ|дуб|берёза|белый|білий|sunta|suntalam|kontrplak|"
    "meşe|beyaz|spånskiva|björk|krydsfiner|kryssfiner|spånplade|sponplate|vaneri|lastulevy|koivu|胶合板|多层板|"
    "颗粒板|密度板|刨花板|生态板|橡木|合板|ベニヤ|シナ|ラワン"},
  Phrases{Word::offcut,
    "offcut|offcuts|off cut|remnant|scrap|leftover|Rest|Reststück|chute|retal|sfrido|sobra|retalho|restant|resztka|"
    "odpad|остаток|обрезок|залишок|artık|restbit|余料|端材"},
  Phrases{Word::other_goods,
    "hardware|fitting|fittings|fastener|fasteners|accessory|accessories|ironmongery|edge|edging|banding|edge band|"
    "edge banding|edge tape|lumber|timber|dimensional|dimensional lumber|dimensioned lumber|rough lumber|Beschlag|"
    "Beschläge|Zubehör|Kante|Kanten|Umleimer|Kantholz|Schnittholz|quincaillerie|accessoire|chant|bande de chant|"
    "barre|herraje|herrajes|canto|ferramenta|bordo|ferragem|ferragens|fita de borda|beslag|kantenband|okucia|obrzeże|"
    "фурнитура|кромка|брус|фурнітура|крайка|hırdavat|aksesuar|kenar bandı|kantlist|五金|封边|封边条|金物"},
  Phrases{Word::lumber,
    "lumber|timber|dimensional|dimensional lumber|dimensioned lumber|rough lumber|bar|bars|profile|profiles|Kantholz|"
    "Schnittholz|barre|брус"},
  Phrases{Word::solid_wood,
    "solid wood|solid timber|solid|hardwood|Massivholz|Vollholz|bois massif|madera maciza|legno massello|"
    "madeira maciça|massief hout|lite drewno|массив|масив|masif|massivt trä|实木|無垢材"},
  Phrases{Word::hardware,
    "hinge|hinges|screw|screws|handle|handles|knob|knobs|pull|pulls|slide|slides|runner|runners|dowel|dowels|bolt|"
    "bolts|nail|nails|pin|pins|bracket|brackets|castor|castors|caster|casters|glue|hardware|supports|catch|catches|"
    "latch|magnet|magnets|damper|dampers|washer|washers|cam|cams|confirmat|biscuits|Scharnier|Scharniere|Topfband|"
    "Schraube|Schrauben|Griff|Griffe|Dübel|Auszug|Bodenträger|Leim|charnière|charnières|vis|poignée|coulisse|bisagra|"
    "bisagras|tornillo|tornillos|tirador|cerniera|cerniere|vite|viti|maniglia|dobradiça|parafuso|parafusos|puxador|"
    "corrediça|schroef|schroeven|greep|zawias|zawiasy|wkręt|wkręty|uchwyt|prowadnica|петля|петли|ручка|саморез|"
    "конфирмат|направляющие|завіса|menteşe|vida|kulp|gångjärn|skruv|handtag|hængsel|hengsel|skrue|sarana|ruuvi|铰链|"
    "螺丝|拉手|滑轨|蝶番|丁番|ネジ|ビス|取っ手"},
  Phrases{Word::edge_tape,
    "edge band|edge banding|banding|edge tape|edging tape|ABS edge|ABS edging|PVC edge|PVC edging|iron on|Umleimer|"
    "Kantenband|ABS-Kante|bande de chant|tapacanto|fita de borda|obrzeże|кромка|крайка|kenar bandı|封边条|木口テープ"},

  // Edge banding.
  Phrases{Word::edge,
    "edge|edges|edged|edging|band|bands|banded|banding|edgeband|edgebanding|EB|lipping|Kante|Kanten|Umleimer|chant|"
    "chants|canto|cantos|tapacanto|bordo|bordi|borda|bordas|fita|kant|kantenband|obrzeże|okleina|oklejanie|кромка|"
    "кромки|кромкой|крайка|крайки|kenar|bant|bandı|kantlist|kantbånd|reuna|reunanauha|封边|封邊|木口"},
  Phrases{Word::bottom,
    "bottom|front|lower|unten|vorne|vorn|bas|avant|abajo|inferior|frente|sotto|inferiore|davanti|onder|voor|dół|"
    "przód|низ|снизу|знизу|alt|ön|nedre|fram|下|前"},
  Phrases{Word::top,
    "top|back|rear|upper|oben|hinten|haut|arrière|arriba|superior|atrás|sopra|superiore|dietro|boven|achter|góra|tył|"
    "верх|сверху|зверху|üst|arka|övre|bak|上|后|後"},
  Phrases{Word::left,
    "left|links|gauche|izquierda|izquierdo|sinistra|sinistro|esquerda|lewa|lewo|слева|лево|зліва|sol|vänster|venstre|"
    "vasen|左"},
  Phrases{Word::right,
    "right|rechts|droite|droit|derecha|derecho|destra|destro|direita|prawa|prawo|справа|право|sağ|höger|højre|høyre|"
    "oikea|右"},
  Phrases{Word::long_edge, "long|lang|lungo|długa|długie|длинная|uzun|长边|長辺"},
  Phrases{Word::short_edge, "short|s|kurz|court|corto|curto|kort|krótka|krótkie|короткая|kısa|短边|短辺"},
  Phrases{Word::all_edges,
    "all|all round|all around|all four|all 4|all sides|4 sides|4|alle|rundum|umlaufend|tous|todos|tutti|rondom|"
    "wszystkie|все|по периметру|всі|alla|四边|四周|全周"},

  // Within a worksheet's name.
  Phrases{Word::parts_list,
    "parts|pieces|items|cut list|cutting list|BOM|Teile|Stückliste|Zuschnitt|Holzliste|pièces|débit|piezas|despiece|"
    "pezzi|peças|onderdelen|zaaglijst|formatki|elementy|детали|деталі|parçalar|delar|kaplista|osat|零件|板件|部品|"
    "部材"},
  Phrases{Word::stock_list,
    "stock|sheets|boards|inventory|materials|offcuts|remnants|Lager|Bestand|Platten|Reste|chutes|tableros|"
    "existencias|magazzino|estoque|chapas|voorraad|platen|magazyn|płyty|склад|листы|остатки|листи|stok|skivor|"
    "varasto|库存|在庫"},

  // The header of a value, which among other words says that a column is about something else.
  Phrases{Word::worth,
    "value|unit value|value each|profit|worth|Wert|valeur|valor|valore|waarde|wartość|ценность|цінність|değer|värde|"
    "værdi|verdi|arvo|价值|価値"},

  // Priorities.
  Phrases{Word::urgent, "urgent|rush|asap|hot|high|dringend|eilig|sofort|hoch|urgente|haute|alta|hoog|pilne|срочно|急"},
  Phrases{Word::normal, "normal|medium|standard|mittel|moyenne|media|normale|normaal|обычный"},
  Phrases{Word::low, "low|niedrig|basse|baja|bassa|baixa|laag|niski|низкий"},

  // Lists of drawings: within the header over their names, and as a cell under Mirror or Pair.
  Phrases{Word::drawing,
    "file|files|filename|path|drawing|drawings|DXF|SVG|Datei|Dateiname|Pfad|Zeichnung|fichier|dessin|archivo|fichero|"
    "dibujo|disegno|arquivo|desenho|bestandsnaam|tekening|plik|rysunek|файл|чертёж|креслення|dosya|ritning|tegning|"
    "tiedosto|文件|图纸|ファイル|図面"},
  Phrases{Word::both_hands, "pair|pairs|left and right|left right|L+R|LH RH|Paar|paire|pareja|coppia|пара"},
};
// clang-format on

struct Senses {
  Term term;
  std::bitset<word_table.size()> words;
};

const Senses* senses_of(std::string_view key) {
  static const auto dictionary = [] {
    std::unordered_map<std::string, Senses> senses;
    for (const Headers& header : header_table) {
      for (const auto phrase : split(header.phrases, '|')) {
        Term& term = senses[key_of_phrase(phrase)].term;
        if (term.field == Field::unknown) term = {header.field, header.rank};
      }
    }
    for (const auto& [word, phrases] : word_table) {
      for (const auto phrase : split(phrases, '|')) senses[key_of_phrase(phrase)].words.set(static_cast<int>(word));
    }
    return senses;
  }();
  const auto found = dictionary.find(std::string(key));
  return found == dictionary.end() ? nullptr : &found->second;
}

}  // namespace

std::string_view name_of(Field field) {
  if (field == Field::banding) return "banding";
  if (field == Field::value) return "value";
  if (field == Field::file) return "drawing";
  if (field == Field::section) return "section";
  const auto* header = std::ranges::find(header_table, field, &Headers::field);
  return header == header_table.end() ? "" : header->phrases.substr(0, header->phrases.find('|'));
}

std::string key_of_phrase(std::string_view text) {
  auto key = folded(text);
  std::erase_if(key, [](unsigned char c) { return c < 0x80 && std::isalnum(c) == 0 && c != '#'; });
  return key;
}

Term term_for(std::string_view key) {
  const Senses* senses = senses_of(key);
  return senses == nullptr ? Term{} : senses->term;
}

bool means(std::string_view key, Word word) {
  const Senses* senses = senses_of(key);
  return senses != nullptr && senses->words.test(static_cast<int>(word));
}

bool is_in_vocabulary(std::string_view key) { return senses_of(key) != nullptr; }

}  // namespace hyperpack
