#include <iconv.h>

#include "tests/common/io/readers/reading.hpp"

namespace hyperpack::testing {
namespace {

std::string encoded(std::string text, const char* code_page) {
  iconv_t converter = iconv_open(code_page, "UTF-8");
  std::string bytes(text.size(), '\0');
  char* from = text.data();
  char* to = bytes.data();
  std::size_t left = text.size();
  std::size_t room = bytes.size();
  iconv(converter, &from, &left, &to, &room);
  iconv_close(converter);
  return bytes.substr(0, bytes.size() - room);
}

TEST(Headers, AreReadInEveryLanguageAndStyle) {
  for (const std::string header : {
           "partName;cutLength;cutWidth;materialThickness;qtyNeeded;materialName",
           "part_name;length_mm;width_mm;board_thickness;num_parts;material_id",
           "PARTNAME;PARTLENGTH;PARTWIDTH;THK;PARTQTY;MATERIALCODE",
           "Part Description;Overall length in mm;Width of panel;Board thickness;Number required;Sheet material",
           "Name*;Length*;Width*;Thick.;No. off;Material:",
           "Item;Length along grain;Width (across grain);T;Pcs needed;Board type",
           "Bauteilname;Zuschnittlänge;Zuschnittbreite;Plattenstärke;Stk.;Plattenmaterial",
           "Teil / Part;Länge / Length;Breite / Width;Dicke / Thickness;Anzahl / Qty;Werkstoff / Material",
           "Descrição;Comprimento (mm);Largura (mm);Espessura;Qtd.;Material",
           "Nome da peça;Comprimento da peça;Largura da peça;Esp.;Quantidade;Chapa",
           "Onderdeel;Lengte;Breedte;Dikte;Aantal;Materiaal",
           "Omschrijving;Zaaglengte;Zaagbreedte;Plaatdikte;Stuks;Plaatmateriaal",
           "Nazwa elementu;Długość [mm];Szerokość [mm];Grubość;Ilość (szt.);Materiał",
           "Formatka;Dł.;Szer.;Gr.;Ilość sztuk;Płyta",
           "Наименование детали;ДЛИНА, ММ;ШИРИНА, ММ;Толщина материала;Кол-во, шт.;Материал",
           "Назва;Довжина;Ширина;Товщина;Кількість;Матеріал",
           "Parça Adı;Boy;En;Kalınlık;Adet;Malzeme",
           "İSİM;UZUNLUK;GENİŞLİK;KALINLIK;MİKTAR;MALZEME",
           "Benämning;Längd;Bredd;Tjocklek;Antal;Material",
           "Navn;Længde;Bredde;Tykkelse;Antal;Materiale",
           "Del;Lengde;Bredde;Tykkelse;Antall;Materiale",
           "Nimi;Pituus;Leveys;Paksuus;Kpl;Materiaali",
           "Heiti;Lengd;Breidd;Þykkt;Fjöldi;Efni",
           "板件名称;开料长度（毫米）;开料宽度（毫米）;厚度;数量;材质",
           "名稱;長;寬;厚;數量;材料",
           "部材名;長さ(㎜);幅(㎜);板厚;枚数;材質",
           "Name;LenX;LenY;LenZ;Qty;Material",
           "Name;X;Y;Z;Qty;Material",
       })
    expect_parts({{header + "\nSide;720;560;18;2;Oak\nBack;720;600;6;1;Oak",
                   "2 Side 720x560 of Oak 18; 1 Back 720x600 of Oak 6"}});
}

TEST(Headers, TellTheirCodePage) {
  const std::vector<std::array<const char*, 3>> cases{
      {"CP1251", "Деталь;Длина;Ширина", "Полка"},  {"CP1250", "Nazwa;Długość;Szerokość", "Półka"},
      {"CP1254", "Ad;Uzunluk;Genişlik", "Kapağı"}, {"GBK", "名称;长度;宽度", "侧板"},
      {"BIG5", "名稱;長度;寬度", "側板"},          {"CP932", "部品名;長さ;幅", "側板"},
      {"CP1252", "Teil;Länge;Breite", "Tür"}};
  for (const auto& [code_page, header, name] : cases)
    expect_parts(
        {{encoded(fmt::format("{}\r\n{};720;560\r\n", header, name), code_page), fmt::format("1 {} 720x560", name)}});
}

TEST(Headers, MayTakeTwoRowsOrSpanColumns) {
  expect_parts({
      {"Name,Size,,Qty\n,Length,Width,\nSide,720,560,2", "2 Side 720x560"},
      {",Finished,,Cut size,,\nName,Length,Width,Length,Width,Qty\nSide,720,560,718,558,2", "2 Side 718x558"},
      {"Name,Length with edging,Width with edging,Length excl. banding,Width excl. banding\nSide,720,560,718,558",
       "1 Side 718x558"},
      {"Part,Dimensions (cm),,,Qty\nSide,72,56,1.8,2", "2 Side 72x56"},
      {"Part,Qty,Dimensions\nSide,2,720x560", "2 Side 720x560"},
      {"Размеры деталей\nДеталь;Размер;Шт\nБок;720х560 мм;2 шт", "2 Бок 720x560"},
      {"Sheet size,2440,1220\nMaterial:,Birch\nName,Length,Width\nSide,720,560", "1 Side 720x560"},
      {"Job,Kitchen\nName,Length,Width\nSide,720,560", "1 Side 720x560"},
      {"# length,width\n720,560", "1 part 1 720x560"},
  });
}

TEST(Headers, AboutOtherThingsAreNoSizesOrCounts) {
  expect_parts({
      {"Name,Length,Width,Qty,Groove depth,Total length,Hole count,Area (m2),Weight,Price,Cabinet,Notes\n"
       "Side,720,560,2,8,1440,12,0.8,9,12.50,1,paint\nTop,600,560,1,0,600,4,0.3,4,5,2,",
       "2 Side 720x560; 1 Top 600x560"},
      {"Name,Length,Width,Qty,Cut off,Amount\nSide,720,560,2,,12.50", "2 Side 720x560"},
      {"ID,Customer name,Length,Width\nA1,Corner flat,720,560", "1 A1 720x560"},
      {"Name,Length,Width,Color\na,720,560,#ff0000\nb,720,560,#00ff00", "1 a 720x560; 1 b 720x560"},
      {"Name,Length,Width,Länge\nSide,720,560,720", "1 Side 720x560"},
  });
  expect_refusals(
      {{"Name,Length,Lebar,Qty\nSide,720,560,2", R"(only one side, "Length", and these are not known: "Lebar")"},
       {"Name,Length,Qty\nRail,720,2", "needs two"}});
}

TEST(Headers, SayWhetherAPartMayTurn) {
  for (const std::string column : {"canRotate\n9,5,false",
                                   "AllowRotate\n9,5,0",
                                   "GrainDirection\n9,5,L",
                                   "is_rotatable\n9,5,N",
                                   "Do not rotate\n9,5,yes",
                                   "Rotation locked\n9,5,x",
                                   "disableRotation\n9,5,true",
                                   "Grain lock\n9,5,1",
                                   "Ignore grain\n9,5,no",
                                   "Rotate yes/no\n9,5,no",
                                   "Can't rotate\n9,5,y",
                                   "Orientation\n9,5,horizontal",
                                   "Nicht drehen\n9,5,ja",
                                   "Вращение\n9,5,нет",
                                   "Не вращать\n9,5,да",
                                   "Текстура\n9,5,вдоль",
                                   "Słoje\n9,5,tak",
                                   "Nerfrichting\n9,5,lengte",
                                   "是否旋转\n9,5,否",
                                   "木目\n9,5,あり",
                                   "Rotation\n9,5,locked",
                                   "Grain\n5,9,2",
                                   "Grain\n5,9,across the grain",
                                   "Grain\n5,9,↕",
                                   "Grain\n5,9,along the width",
                                   "Rotation\n5,9,W"})
    expect_parts({{"l,w," + column, "1 part 1 9x5 fixed"}});
  expect_parts({{"l,w,Do not rotate\n9,5,no", "1 part 1 9x5"},
                {"l,w,回転\n9,5,○\n8,5,×", "1 part 1 9x5; 1 part 2 8x5 fixed"},
                {"width,height,grain\n400,700,length", "1 part 1 700x400 fixed"},
                {"Size (W x L),grain\n400 x 700,length", "1 part 1 700x400 fixed"}});
  expect_warnings({{"l,w,texture\n9,5,wood.jpg", "is not used"}});
}

}  // namespace
}  // namespace hyperpack::testing
