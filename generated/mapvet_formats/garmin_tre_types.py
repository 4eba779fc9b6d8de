# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from enum import IntEnum


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminTreTypes(KaitaiStruct):
    """What a device draws for each type in the TRE overviews and the RGN records,
    unless a TYP file says otherwise. The lists are not complete, and an unlisted
    type is no error. A point's value is its type * 0x100 + its subtype.
    
    Where several types share a name, the later ones end in `_x` and their value.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TRE file format, Sections 4 to 6 - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """

    class LineType(IntEnum):
        road = 0
        major_highway = 1
        principal_highway = 2
        other_highway = 3
        arterial_road = 4
        collector_road = 5
        residential_street = 6
        alley_or_private_road = 7
        highway_ramp_low_speed = 8
        highway_ramp_high_speed = 9
        unpaved_road = 10
        major_highway_connector = 11
        roundabout = 12
        railroad = 20
        shoreline = 21
        trail = 22
        stream = 24
        time_zone = 25
        ferry = 26
        ferry_x1b = 27
        state_or_province_border = 28
        county_or_parish_border = 29
        international_border = 30
        river = 31
        minor_land_contour = 32
        intermediate_land_contour = 33
        major_land_contour = 34
        minor_depth_contour = 35
        intermediate_depth_contour = 36
        major_depth_contour = 37
        intermittent_stream = 38
        airport_runway = 39
        pipeline = 40
        powerline = 41
        marine_boundary = 42
        hazard_boundary = 43

    class PointType(IntEnum):
        city_over_8m = 256
        city_4_to_8m = 512
        city_2_to_4m = 768
        city_1_to_2m = 1024
        city_500k_to_1m = 1280
        city_200_to_500k = 1536
        city_100_to_200k = 1792
        city_50_to_100k = 2048
        city_20_to_50k = 2304
        town_10_to_20k = 2560
        town_4_to_10k = 2816
        town_2_to_4k = 3072
        town_1_to_2k = 3328
        town_500_to_1000 = 3584
        town_200_to_500 = 3840
        town_100_to_200 = 4096
        town_under_100 = 4352
        town = 4864
        region_large_label = 5120
        region_large_label_x1500 = 5376
        navaid = 5632
        fog_horn = 5633
        radio_beacon = 5634
        racon = 5635
        daybeacon_red_triangle = 5636
        daybeacon_green_square = 5637
        unlit_navaid_white_diamond = 5638
        unlit_navaid_white = 5639
        unlit_navaid_red = 5640
        unlit_navaid_green = 5641
        unlit_navaid_black = 5642
        unlit_navaid_yellow_or_amber = 5643
        unlit_navaid_orange = 5644
        unlit_navaid_multi_colored = 5645
        navaid_x160e = 5646
        navaid_white = 5647
        navaid_red = 5648
        navaid_green = 5649
        navaid_yellow_or_amber = 5650
        navaid_orange = 5651
        navaid_violet = 5652
        navaid_blue = 5653
        navaid_multi_colored = 5654
        obstruction = 7168
        wreck = 7169
        submerged_wreck_dangerous = 7170
        submerged_wreck_non_dangerous = 7171
        wreck_cleared_by_wire_drag = 7172
        obstruction_visible_at_high_water = 7173
        obstruction_awash = 7174
        obstruction_submerged = 7175
        obstruction_cleared_by_wire_drag = 7176
        rock_awash = 7177
        rock_submerged_at_low_water = 7178
        sounding = 7179
        tide = 7424
        tide_prediction = 7425
        tide_prediction_x1d02 = 7426
        region_medium_label = 7680
        region_medium_label_x1f00 = 7936
        exit = 8192
        exit_with_facilities = 8448
        exit_service = 8463
        exit_restroom = 8704
        exit_convenience_store = 8960
        exit_weigh_station = 9216
        exit_toll_booth = 9472
        exit_information = 9728
        exit_x2700 = 9984
        region_small_label = 10240
        region = 10496
        food_and_drink = 10752
        food_and_drink_american = 10753
        food_and_drink_asian = 10754
        food_and_drink_barbeque = 10755
        food_and_drink_chinese = 10756
        food_and_drink_deli_or_bakery = 10757
        food_and_drink_international = 10758
        food_and_drink_fast_food = 10759
        food_and_drink_italian = 10760
        food_and_drink_mexican = 10761
        food_and_drink_pizza = 10762
        food_and_drink_seafood = 10763
        food_and_drink_steak_or_grill = 10764
        food_and_drink_bagel_or_doughnut = 10765
        food_and_drink_cafe_or_diner = 10766
        food_and_drink_french = 10767
        food_and_drink_german = 10768
        food_and_drink_british_isles = 10769
        lodging = 11008
        lodging_hotel_or_motel = 11009
        lodging_bed_and_breakfast_or_inn = 11010
        lodging_campground_or_rv_park = 11011
        lodging_resort = 11012
        attraction = 11264
        recreation_amusement_or_theme_park = 11265
        attraction_museum_or_historical = 11266
        community_library = 11267
        attraction_landmark = 11268
        community_school = 11269
        attraction_park_or_garden = 11270
        attraction_zoo_or_aquarium = 11271
        recreation_arena_or_track = 11272
        attraction_hall_or_auditorium = 11273
        attraction_winery = 11274
        community_place_of_worship = 11275
        attraction_hot_spring = 11276
        entertainment = 11520
        entertainment_live_theater = 11521
        entertainment_bar_or_nightclub = 11522
        entertainment_cinema = 11523
        entertainment_casino = 11524
        entertainment_golf_course = 11525
        recreation_skiing_center_or_resort = 11526
        entertainment_bowling = 11527
        entertainment_ice_skating = 11528
        entertainment_swimming_pool = 11529
        entertainment_sports_or_fitness_center = 11530
        entertainment_sport_airport = 11531
        shopping = 11776
        shopping_department_store = 11777
        shopping_grocery_store = 11778
        shopping_general_merchandise = 11779
        shopping_center = 11780
        shopping_pharmacy = 11781
        shopping_convenience_store = 11782
        shopping_apparel = 11783
        shopping_home_and_garden = 11784
        shopping_home_furnishings = 11785
        shopping_specialty_retail = 11786
        shopping_computer_or_software = 11787
        shopping_other = 11788
        service = 12032
        service_auto_fuel = 12033
        service_auto_rental = 12034
        service_auto_repair = 12035
        service_air_transportation = 12036
        service_post_office = 12037
        service_bank_or_atm = 12038
        service_dealer_or_auto_parts = 12039
        service_ground_transportation = 12040
        service_marina_or_boat_repair = 12041
        service_wrecker = 12042
        service_parking = 12043
        service_rest_area_or_information = 12044
        service_auto_club = 12045
        service_car_wash = 12046
        service_garmin_dealer = 12047
        service_personal = 12048
        service_business = 12049
        service_communication = 12050
        service_repair = 12051
        service_social = 12052
        service_public_utility = 12053
        emergency_or_government = 12288
        community_police_station = 12289
        hospital = 12290
        community_city_hall = 12291
        community_court_house = 12292
        community_community_center = 12293
        community_border_crossing = 12294
        golf = 16384
        fishing = 16640
        wreck_x4200 = 16896
        marina = 17152
        gas_station = 17408
        food_and_drink_x4500 = 17664
        bar = 17920
        boat_ramp = 18176
        camping = 18432
        park = 18688
        picnic_area = 18944
        first_aid = 19200
        information = 19456
        parking = 19712
        restroom = 19968
        shower = 20224
        drinking_water = 20480
        telephone = 20736
        scenic_area = 20992
        skiing = 21248
        swimming = 21504
        dam = 21760
        danger = 22272
        restricted_area = 22528
        airport = 22784
        airport_large = 22785
        airport_medium = 22786
        airport_small = 22787
        heliport = 22788
        airport_x5905 = 22789
        daymark_green_square = 23808
        daymark_red_triangle = 24064
        depth = 25088
        elevation = 25344
        man_made_feature = 25600
        bridge = 25601
        building = 25602
        cemetery = 25603
        church = 25604
        civil_building = 25605
        crossing = 25606
        dam_x6407 = 25607
        hospital_x6408 = 25608
        levee = 25609
        locale = 25610
        military = 25611
        mine = 25612
        oil_field = 25613
        park_x640e = 25614
        post_office = 25615
        school = 25616
        tower = 25617
        trail = 25618
        tunnel = 25619
        well = 25620
        ghost_town = 25621
        subdivision = 25622
        water_feature = 25856
        arroyo = 25857
        sand_bar = 25858
        bay = 25859
        bend = 25860
        canal = 25861
        channel = 25862
        cove = 25863
        falls = 25864
        geyser = 25865
        glacier = 25866
        harbor = 25867
        island = 25868
        lake = 25869
        rapids = 25870
        reservoir = 25871
        sea = 25872
        spring = 25873
        stream = 25874
        swamp = 25875
        land_feature = 26112
        arch = 26113
        area = 26114
        basin = 26115
        beach = 26116
        bench = 26117
        cape = 26118
        cliff = 26119
        crater = 26120
        flat = 26121
        forest = 26122
        gap = 26123
        gut = 26124
        isthmus = 26125
        lava = 26126
        pillar = 26127
        plain = 26128
        range = 26129
        reserve = 26130
        ridge = 26131
        rock = 26132
        slope = 26133
        summit = 26134
        valley = 26135
        woods = 26136

    class PolygonType(IntEnum):
        large_urban_area_over_200k = 1
        small_urban_area_under_200k = 2
        rural_housing_area = 3
        military_base = 4
        parking_lot = 5
        parking_garage = 6
        airport = 7
        shopping_center = 8
        marina = 9
        university_or_college = 10
        hospital = 11
        industrial_complex = 12
        reservation = 13
        airport_runway = 14
        man_made_area = 19
        national_park = 20
        national_park_x15 = 21
        national_park_x16 = 22
        city_park = 23
        golf_course = 24
        sports_complex = 25
        cemetery = 26
        state_park = 30
        state_park_x1f = 31
        state_park_x20 = 32
        ocean = 40
        water = 41
        sea = 50
        water_x3b = 59
        large_lake = 60
        large_lake_x3d = 61
        medium_lake = 62
        medium_lake_x3f = 63
        small_lake = 64
        small_lake_x41 = 65
        major_lake = 66
        major_lake_x43 = 67
        large_lake_x44 = 68
        water_x45 = 69
        major_river = 70
        large_river = 71
        medium_river = 72
        small_river = 73
        definition_area = 74
        background = 75
        intermittent_water = 76
        glacier = 77
        orchard_or_plantation = 78
        scrub = 79
        forest = 80
        wetland_or_swamp = 81
        tundra = 82
        flat = 83
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminTreTypes, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        pass


    def _fetch_instances(self):
        pass


